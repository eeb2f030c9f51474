package io.querysmith.engine.sampling;

import java.util.List;

/** What a {@link Sampler} tells of a request. It ends with one {@link Finished} for each sample, or a {@link Failed}. */
public sealed interface Progress {
    /** Comes first, if it was asked for. A prompt's first token has no score. */
    record PromptScored(List<Completion.Step> steps) implements Progress {}

    /**
     * A sample has one more token.
     *
     * @param offset how many code points the tokens before this one came to
     * @param text what has become certain, which may be nothing, or include what earlier tokens spelt
     */
    record Extended(int sample, Completion.Step step, int offset, String text) implements Progress {}

    record Finished(int sample, Completion completion) implements Progress {}

    record Failed(RuntimeException fault) implements Progress {
        /** Even an error, such as a full heap, has to reach those who wait. */
        public static Failed of(Throwable fault) {
            return new Failed(
                    fault instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(fault));
        }
    }

    /** Is called on the sampler's thread. */
    @FunctionalInterface
    interface Listener {
        void accept(Progress progress);

        /** Once it is not, the request is dropped before its next token. */
        default boolean interested() {
            return true;
        }
    }
}
