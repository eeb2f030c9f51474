package io.querysmith.contracts.skill;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An answer as it was sampled, which is what is trained: its text might be split in another way.
 *
 * @param logprobs of the thinking and then the answer; without them, the sample is taken to be of the current weights
 */
public record SampledTokens(
        List<Integer> thinking,
        List<Integer> answer,
        @Nullable List<Double> logprobs) {
    public List<Integer> all() {
        return Stream.concat(thinking.stream(), answer.stream()).toList();
    }
}
