package io.querysmith.gateway.moondream;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.querysmith.contracts.skill.SampledTokens;
import io.querysmith.contracts.skill.SkillPrompt;
import io.querysmith.contracts.skill.StepCall;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One request of a training step, with the answer to imitate or the rollouts to compare. */
record Group(
        @Nullable Mode mode,
        SkillRequest request,
        @Nullable Truth target,
        @Nullable List<Rollout.@Nullable Returned> rollouts,
        @Nullable List<@Nullable Double> rewards) {

    enum Mode {
        RL,
        SFT
    }

    /** Some clients send the whole body of {@code /rollouts} as a group's request. */
    static void unwrapRequest(JsonNode group) {
        if (group instanceof ObjectNode fields && group.at("/request/request").isObject()) {
            fields.set("request", group.at("/request/request"));
        }
    }

    StepCall.Group toCall(Field field) {
        Skill skill = request.tunable(field.of("request"));
        SkillPrompt prompt = request.prompt(skill, field.of("request"));
        if (mode == Mode.SFT) {
            Field place = field.of("target");
            return new StepCall.Group(prompt, place.given(target).target(skill, prompt, place), List.of());
        }
        return new StepCall.Group(prompt, null, trials(skill, field.of("rollouts"), field.of("rewards")));
    }

    private List<StepCall.Trial> trials(Skill skill, Field rolloutsField, Field rewardsField) {
        List<SampledTokens> tries = rolloutsField.each(
                rollouts, (rollout, own) -> own.given(rollout).tokens(skill, own));
        List<Double> scores = rewardsField.each(rewards, (reward, own) -> own.finite(reward));
        rolloutsField.require(!tries.isEmpty(), "not be empty");
        rewardsField.require(
                scores.size() == tries.size(), "have one number for each of the %d rollouts".formatted(tries.size()));
        return IntStream.range(0, tries.size())
                .mapToObj(index -> new StepCall.Trial(tries.get(index), scores.get(index)))
                .toList();
    }
}
