package io.querysmith.engine.sampling;

/** A prompt and its longest completion do not fit in the model's context. */
public final class ContextLengthException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    ContextLengthException(SamplingRequest request, int contextLength) {
        super(
                "This model's maximum context length is %d tokens, but the prompt has %d and max_tokens is %d. Shorten the prompt or lower max_tokens."
                        .formatted(
                                contextLength,
                                request.prompt().size(),
                                request.ending().maxTokens()));
    }
}
