package io.querysmith.trainer.skill;

import io.querysmith.contracts.skill.StepCall;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.training.Exercise;
import io.querysmith.trainer.chat.ImageUrls;
import io.querysmith.trainer.model.ModelNames;
import io.querysmith.trainer.model.ModelRef;
import io.querysmith.trainer.openai.BadRequest;
import io.querysmith.trainer.sampling.SharedSampler;
import io.querysmith.trainer.training.SingleSteps;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Trains adapters on skills a step at a time, for the gateway. */
@Path("/v1/steps")
class StepsResource {
    private final ModelNames names;
    private final SharedSampler sampler;
    private final SingleSteps steps;
    private final ImageUrls urls;

    StepsResource(ModelNames names, SharedSampler sampler, SingleSteps steps, ImageUrls urls) {
        this.names = names;
        this.sampler = sampler;
        this.steps = steps;
        this.urls = urls;
    }

    @POST
    @Path("base")
    public StepCall.Base base(StepCall.Base asked) {
        ModelRef model = names.resolve(asked.model());
        if (model.checkpointId().isPresent()) {
            throw new BadRequest(
                    "invalid_value",
                    "base_model",
                    "The base must not be an adapter. Merge it first, and name the merged model.");
        }
        LanguageModel base = sampler.baseOf(model);
        Refusals.blaming("base_model", () -> base.tokenizer().chat());
        return new StepCall.Base(model.name());
    }

    /** Every group is checked before any weight changes. */
    @POST
    public StepCall.Outcome step(StepCall call) throws InterruptedException {
        ModelRef start = names.resolve(call.model());
        LanguageModel base = sampler.baseOf(start);
        List<Exercise> exercises = IntStream.range(0, call.groups().size())
                .mapToObj(index -> Refusals.blaming(
                        "groups[%d]".formatted(index),
                        () -> exercisesOf(call.groups().get(index), base)))
                .flatMap(List::stream)
                .toList();
        return exercises.isEmpty() ? StepCall.Outcome.NOTHING_TO_LEARN : steps.take(start, call, exercises);
    }

    private List<Exercise> exercisesOf(StepCall.Group group, LanguageModel base) {
        PosedSkill posed = PosedSkill.of(base, group.prompt(), urls);
        if (group.target() != null) {
            return List.of(new Exercise.Target(posed.rowOfTarget(group.target())));
        }
        return Exercise.ofGroup(group.trials().stream()
                .map(trial -> new Exercise.Trial(
                        posed.rowOfSampled(trial.tokens().all()),
                        trial.reward(),
                        Optional.ofNullable(trial.tokens().logprobs())))
                .toList());
    }
}
