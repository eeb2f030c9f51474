package io.querysmith.engine.chat;

import io.querysmith.engine.sampling.Limit;

/** Bounds the tokens of a reply's answer, however long its reasoning is. */
public final class AnswerLimit implements Limit {
    private final ReplyParser parser;
    private final int mostTokens;
    private int tokens;

    /** {@code parser} has read all of the reply that is not sampled. */
    public AnswerLimit(ReplyParser parser, int mostTokens) {
        this.parser = parser;
        this.mostTokens = mostTokens;
    }

    @Override
    public boolean isReachedWith(String text) {
        boolean wasReasoning = parser.reasoning();
        parser.accept(text);
        tokens = wasReasoning || parser.reasoning() ? 0 : tokens + 1;
        return tokens >= mostTokens;
    }
}
