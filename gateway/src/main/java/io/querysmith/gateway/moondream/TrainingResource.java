package io.querysmith.gateway.moondream;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.Ids;
import io.querysmith.contracts.skill.Places;
import io.querysmith.contracts.skill.SkillCall;
import io.querysmith.contracts.skill.SkillPrompt;
import io.querysmith.gateway.http.SlowAnswer;
import io.querysmith.gateway.inference.Audience;
import io.querysmith.gateway.inference.Skills;
import io.querysmith.gateway.stepwise.Finetunes;
import io.querysmith.gateway.stepwise.TrainingSteps;
import io.smallrye.common.annotation.RunOnVirtualThread;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** The two halves of Moondream's training loop. */
@Path("/v1/tuning")
@Tag(name = "Moondream tuning")
@RunOnVirtualThread
public class TrainingResource {
    private static final int MOST_ROLLOUTS = 16;
    private static final double USUAL_LEARNING_RATE = 2e-4;

    private final Finetunes finetunes;
    private final TrainingSteps steps;
    private final Skills skills;

    record RolloutsRequest(
            String finetuneId,
            int numRollouts,
            SkillRequest request,
            @Nullable Truth groundTruth) {}

    /** {@code request} is as it came, for the client to send back in a group. */
    record Rollouts(
            JsonNode request,
            List<Rollout> rollouts,
            @Nullable List<Double> rewards) {}

    record StepRequest(
            String finetuneId, List<Group> groups, @Nullable Double lr) {}

    TrainingResource(Finetunes finetunes, TrainingSteps steps, Skills skills) {
        this.finetunes = finetunes;
        this.steps = steps;
        this.skills = skills;
    }

    @POST
    @Path("rollouts")
    @Operation(summary = "Sample answers from a finetune's current step")
    @APIResponse(responseCode = "200", description = "The rollouts, with rewards if there was ground truth")
    public void rollouts(byte[] body, @Context RoutingContext exchange) {
        JsonNode fields = Bodies.tree(body);
        RolloutsRequest asked = Bodies.as(fields, RolloutsRequest.class);
        Field place = Field.BODY.of("request");
        Skill skill = asked.request().tunable(place);
        SkillPrompt prompt = asked.request().prompt(skill, place);
        SkillCall.Settings settings = asked.request().givenSettings().forRollouts(skill, place.of("settings"));
        int count = Field.BODY.of("num_rollouts").count(asked.numRollouts(), MOST_ROLLOUTS);
        Optional<ToDoubleFunction<Places>> reward = Optional.ofNullable(asked.groundTruth())
                .map(truth -> truth.rewards(skill, Field.BODY.of("ground_truth")));

        SlowAnswer.send(exchange, () -> {
            List<SkillCall.Sample> samples = finetunes
                    .atCurrentStep(
                            asked.finetuneId(),
                            finetune -> skills.answer(
                                    new SkillCall(finetune.model(), prompt, settings, count, false),
                                    Audience.of(exchange)))
                    .samples();
            return new Rollouts(
                    fields.path("request"),
                    samples.stream().map(sample -> Rollout.of(skill, sample)).toList(),
                    reward.map(rule -> rewardsOf(samples, rule)).orElse(null));
        });
    }

    @POST
    @Path("train_step")
    @Operation(summary = "Update a finetune once, from RL and SFT groups")
    @APIResponse(responseCode = "200", description = "The step's number and figures")
    public void trainStep(byte[] body, @Context RoutingContext exchange) {
        JsonNode fields = Bodies.tree(body);
        fields.path("groups").forEach(Group::unwrapRequest);
        StepRequest asked = Bodies.as(fields, StepRequest.class);
        double rate = requireNonNullElse(asked.lr(), USUAL_LEARNING_RATE);
        Field.BODY.of("lr").require(rate > 0 && rate <= 1, "be above 0 and at most 1");
        Field.BODY.of("groups").require(!asked.groups().isEmpty(), "not be empty");
        var request = new TrainingSteps.Request(
                asked.finetuneId(),
                HexFormat.of().formatHex(Ids.sha256().digest(body)),
                rate,
                Field.BODY.of("groups").each(asked.groups(), Group::toCall));

        SlowAnswer.send(
                exchange, () -> StepResult.of(steps.take(request, exchange.response()::closed), request.groups()));
    }

    private static List<Double> rewardsOf(List<SkillCall.Sample> samples, ToDoubleFunction<Places> rule) {
        return samples.stream()
                .map(sample -> rule.applyAsDouble(sample.answer().places()))
                .toList();
    }
}
