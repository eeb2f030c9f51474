package io.querysmith.gateway.moondream;

import io.querysmith.contracts.skill.SampledTokens;
import io.querysmith.contracts.skill.SkillCall;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One sampled answer. Clients send it back untouched, and its tokens are what is trained.
 *
 * @param logprobs Querysmith's own: they tell how far the weights have moved since
 */
record Rollout(
        Skill skill,
        Output output,
        String finishReason,
        List<Integer> answerTokens,
        List<Integer> thinkingTokens,
        boolean hasAnswerSeparator,
        List<Double> coords,
        List<Double> sizes,
        @Nullable List<Double> logprobs) {

    /** Coordinates are among the answer's tokens, so {@code coords} and {@code sizes} stay empty. */
    static Rollout of(Skill skill, SkillCall.Sample sample) {
        SampledTokens tokens = sample.tokens();
        return new Rollout(
                skill,
                Output.of(skill, sample.answer()),
                sample.complete() ? "stop" : "length",
                tokens.answer(),
                tokens.thinking(),
                !tokens.thinking().isEmpty() && !tokens.answer().isEmpty(),
                List.of(),
                List.of(),
                tokens.logprobs());
    }

    /** What is read of a rollout that comes back. */
    record Returned(
            @Nullable String skill,
            List<Integer> answerTokens,
            @Nullable List<@Nullable Integer> thinkingTokens,
            @Nullable List<@Nullable Double> logprobs) {

        SampledTokens tokens(Skill asked, Field field) {
            field.of("skill")
                    .require(skill == null || skill.equals(asked.wireName()), "be that of the group's request");
            var tokens = new SampledTokens(
                    thinkingTokens == null
                            ? List.of()
                            : field.of("thinking_tokens").each(thinkingTokens, (id, own) -> own.given(id)),
                    answerTokens,
                    logprobs == null ? null : field.of("logprobs").each(logprobs, (value, own) -> own.finite(value)));
            field.of("answer_tokens").require(!tokens.all().isEmpty(), "hold the sampled tokens");
            field.of("logprobs")
                    .require(
                            logprobs == null || logprobs.size() == tokens.all().size(),
                            "have one number for each token");
            return tokens;
        }
    }
}
