package io.querysmith.engine.sampling;

import java.util.List;

/**
 * One continuation of a prompt.
 *
 * @param text without the end token, and cut before a stop string
 * @param steps every sampled token, the one that stopped it included
 */
public record Completion(String text, List<Step> steps, Finish finish) {
    public enum Finish {
        /** The end token or a stop string. */
        STOP,
        LENGTH
    }

    /** The log-probability is the model's own, before penalties, temperature and filters: the one that training sees. */
    public record Token(int id, double logProbability) {}

    /** {@code samplingLogProbability} is that with which the token was in fact drawn; zero if it was not. */
    public record Step(Token chosen, List<Token> alternatives, double samplingLogProbability) {}

    public List<Integer> tokenIds() {
        return steps.stream().map(step -> step.chosen().id()).toList();
    }
}
