package io.querysmith.trainer.training;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.TrainingPlan;
import io.querysmith.contracts.topic.TrainingSample;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.training.TrainingRow;
import io.querysmith.engine.training.TrainingSet;
import java.util.List;

/** Turns samples into the rows that a model is trained on. */
final class SampleRows {
    private SampleRows() {}

    /** The order of training follows from the seed and the order of the samples, which is that of their ids. */
    static TrainingSet of(
            LanguageModel model, List<TrainingSample> samples, TrainingPlan plan, TrainingReporter reporter) {
        int context = model.decoder().contextLength();
        int rowsPerStep =
                plan.hyperparameters().batchSize() * plan.hyperparameters().accumulationSteps();
        var rows = new TrainingSet(
                samples.stream().map(sample -> row(model, sample)).toList(), context, rowsPerStep, plan.seed());
        if (rows.size() == 0) {
            throw new InvalidInputException(("Every training sample is longer than the model's context of %d tokens."
                            + " Shorten the questions, or use a model with a longer context.")
                    .formatted(context));
        }
        if (rows.dropped() > 0) {
            reporter.warn("Dropped %d of %d training samples for being longer than the model's context of %d tokens."
                    .formatted(rows.dropped(), samples.size(), context));
        }
        return rows;
    }

    private static TrainingRow row(LanguageModel model, TrainingSample sample) {
        Reply reply = sample.reply();
        Reply.Tokens sampled = reply.tokens();
        try {
            TrainingRow row = sampled == null
                    ? TrainingRow.ofText(model, reply.prompt(), reply.completion())
                    : TrainingRow.of(sampled.prompt(), sampled.completion());
            model.requireKnown(row.tokens());
            return row;
        } catch (IllegalArgumentException e) {
            throw new InvalidInputException(
                    "The sample for question '%s' cannot be trained on. %s."
                            .formatted(sample.questionId(), e.getMessage()),
                    e);
        }
    }
}
