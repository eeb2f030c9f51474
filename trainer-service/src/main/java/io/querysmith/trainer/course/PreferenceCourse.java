package io.querysmith.trainer.course;

import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.chat.Prompt;
import io.querysmith.contracts.run.Objective;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.TrainingSample;
import io.querysmith.engine.files.JsonFile;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.training.DpoLoss;
import io.querysmith.engine.training.Preference;
import io.querysmith.engine.training.Scored;
import io.querysmith.trainer.chat.Images;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Pairs of replies for DPO. The reference is the starting model, which scores each pair once, before any step. */
record PreferenceCourse(List<Preference> training, List<Preference> heldOut, DpoLoss loss)
        implements Course<Preference> {
    private static final String REFERENCE_FILE = "reference_gaps.json";

    /** Kept with the training's state, since by the time that is resumed the adapter has moved on. */
    record ReferenceGaps(List<Double> training, List<Double> heldOut) {}

    static PreferenceCourse of(Objective.Dpo objective, Selection selection, Scorer scorer, Path folder) {
        Function<TrainingSample, Optional<Preference>> encoding =
                sample -> Optional.of(pair(scorer.model(), selection.images(), sample));
        List<Preference> training = selection.training(encoding);
        List<Preference> heldOut = selection.heldOut(encoding);
        Path file = folder.resolve(REFERENCE_FILE);
        if (!Files.exists(file)) {
            JsonFile.write(file, new ReferenceGaps(gaps(scorer, training), gaps(scorer, heldOut)));
        }
        ReferenceGaps reference = JsonFile.read(file, ReferenceGaps.class);
        return new PreferenceCourse(
                against(reference.training(), training),
                against(reference.heldOut(), heldOut),
                new DpoLoss(objective.beta()));
    }

    @Override
    public RunEvent.Validated judge(int step, List<Scored<Preference>> scored) {
        double[] margins =
                scored.stream().mapToDouble(pair -> pair.apply(loss::margin)).toArray();
        var preferences = new RunEvent.Validated.Preferences(
                Arrays.stream(margins).average().orElseThrow(),
                Arrays.stream(margins)
                        .map(margin -> (Math.signum(margin) + 1) / 2)
                        .average()
                        .orElseThrow());
        return new RunEvent.Validated(step, Scored.meanLoss(scored, loss), preferences);
    }

    private static Preference pair(LanguageModel model, Images images, TrainingSample sample) {
        Message rejected = sample.rejected();
        if (rejected == null) {
            throw new IllegalArgumentException("DPO needs a rejected reply");
        }
        Prompt prompt = sample.reply().prompt();
        return Preference.of(
                ReplyTokens.of(model, images, prompt, sample.reply().message()).row(),
                ReplyTokens.of(model, images, prompt, rejected).row());
    }

    private static List<Double> gaps(Scorer scorer, List<Preference> pairs) {
        return scorer.score(pairs).stream()
                .map(pair -> pair.apply(Preference::gap))
                .toList();
    }

    private static List<Preference> against(List<Double> gaps, List<Preference> pairs) {
        return IntStream.range(0, pairs.size())
                .mapToObj(index -> pairs.get(index).withReferenceGap(gaps.get(index)))
                .toList();
    }
}
