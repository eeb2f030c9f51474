package io.querysmith.trainer.training;

import static java.util.Objects.requireNonNullElse;

import io.querysmith.contracts.Ids;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.run.Batch;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.run.TrainingPlan;
import io.querysmith.contracts.topic.TrainingSample;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A complete batch of samples, in their order, with the plan for training on them. */
record Assignment(Batch batch, TrainingPlan plan, List<TrainingSample> samples) {
    static Assignment of(Batch batch, List<TrainingSample> samples) {
        TrainingPlan plan = switch (batch.purpose()) {
            case Purpose.Sft sft -> sft.plan();
            case Purpose.Dpo dpo -> dpo.plan();
            case Purpose.Reinforce step -> new TrainingPlan(step.model(), step.seed(), step.hyperparameters());
            case Purpose.Contrast contrast ->
                new TrainingPlan(contrast.encoder().model(), contrast.seed(), contrast.hyperparameters())
                        .until(contrast.deadline());
            case Purpose.Finetune finetune -> finetune.plan();
            default ->
                throw new IllegalArgumentException(
                        "batch " + batch.id() + " has samples, but is not meant for training");
        };
        return new Assignment(
                batch,
                plan,
                samples.stream()
                        .sorted(Comparator.comparingInt(TrainingSample::position))
                        .toList());
    }

    /** Equal for two assignments that train alike, whichever runs they belong to. */
    String fingerprint() {
        Stream<String> rows = samples.stream()
                .map(sample -> Ids.derive(
                        "row",
                        Json.write(sample.reply()),
                        Json.write(requireNonNullElse(sample.rejected(), "")),
                        sample.weight(),
                        sample.heldOut()));
        return Ids.derive(
                "training", Stream.concat(Stream.of(Json.write(plan)), rows).toArray());
    }

    boolean resumesAnotherRun() {
        return plan.resumableAs() != null && !plan.resumableAs().equals(batch.runId());
    }

    List<String> trainedQuestions() {
        return samples.stream()
                .filter(sample -> !sample.heldOut())
                .map(TrainingSample::question)
                .toList();
    }
}
