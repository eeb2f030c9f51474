package io.querysmith.contracts.api;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Labelled questions about one corpus, with how many are in each split. A question set never changes. */
public record QuestionSet(String id, long createdAt, String corpus, int train, int dev, int test, List<String> warnings)
        implements Resource {
    @Override
    public String object() {
        return "question_set";
    }

    /**
     * Asks for a question set.
     *
     * @param file absent to have synthetic questions made of the corpus's pages
     * @param seed places the questions that name no split
     * @param keepSplitsOf an earlier set, whose questions stay in the splits that they have there
     */
    public record Request(
            @Nullable String file,
            String corpus,
            @Nullable Long seed,
            @Nullable String keepSplitsOf) {
        public Request(String file, String corpus, @Nullable Long seed) {
            this(file, corpus, seed, null);
        }
    }
}
