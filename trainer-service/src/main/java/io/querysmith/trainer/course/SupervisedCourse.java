package io.querysmith.trainer.course;

import io.querysmith.contracts.run.MaskStrategy;
import io.querysmith.contracts.run.Objective;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.WeightScheme;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.TrainingSample;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.model.Passage;
import io.querysmith.engine.training.CrossEntropy;
import io.querysmith.engine.training.Loss;
import io.querysmith.engine.training.Scored;
import io.querysmith.engine.training.TrainingRow;
import io.querysmith.trainer.chat.Images;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Replies to imitate. */
record SupervisedCourse(List<TrainingRow> training, List<TrainingRow> heldOut, Loss<TrainingRow> loss)
        implements Course<TrainingRow> {
    static SupervisedCourse of(Objective.Sft objective, Selection selection) {
        Function<TrainingSample, Optional<TrainingRow>> encoding =
                sample -> row(selection, sample.reply(), objective.mask()).map(row -> row.weighted(sample.weight()));
        return new SupervisedCourse(
                selection.training(encoding),
                selection.heldOut(encoding),
                objective.weights() == WeightScheme.NONE ? CrossEntropy.OVER_TOKENS : CrossEntropy.OVER_ROWS);
    }

    /** Sampled ids are trained as they are. The other masks are defined on text. */
    static Optional<TrainingRow> row(Selection selection, Reply reply, MaskStrategy mask) {
        LanguageModel model = selection.model();
        Reply.Tokens sampled = reply.tokens();
        if (sampled == null || mask != MaskStrategy.ASSISTANT) {
            return ReplyTokens.of(model, selection.images(), reply.prompt(), reply.message())
                    .row(mask);
        }
        Passage prompt = Images.placed(selection.images().picturesIn(reply.prompt(), model), sampled.prompt(), model);
        return Optional.of(TrainingRow.of(prompt.tokens(), sampled.completion()).withPictures(prompt.pictures()));
    }

    @Override
    public RunEvent.Validated judge(int step, List<Scored<TrainingRow>> scored) {
        return new RunEvent.Validated(step, Scored.meanLoss(scored, loss), null);
    }
}
