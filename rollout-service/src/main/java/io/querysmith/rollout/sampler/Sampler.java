package io.querysmith.rollout.sampler;

import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.Sampling;

/** A language model, wherever it runs. */
@FunctionalInterface
public interface Sampler {

    /** A {@link PromptTooLongException} costs one question; any other exception fails the run. */
    Reply complete(Request request);

    /** The reply ends before {@code stop}. */
    record Request(String model, String prompt, Sampling sampling, String stop, long seed) {}
}
