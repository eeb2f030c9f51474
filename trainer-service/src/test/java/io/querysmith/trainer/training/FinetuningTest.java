package io.querysmith.trainer.training;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import io.querysmith.contracts.Ids;
import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.run.MaskStrategy;
import io.querysmith.contracts.run.Objective;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.TrainingPlan;
import io.querysmith.contracts.run.WeightScheme;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.trainer.TrainerConfig;
import jakarta.inject.Inject;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

@QuarkusTest
class FinetuningTest extends TrainingHarness {
    private static final Objective SFT = new Objective.Sft(MaskStrategy.ASSISTANT, WeightScheme.NONE);
    private static final Objective DPO = new Objective.Dpo(0.1);
    private static final List<Lesson.Row> PAIRS = List.of(
            pair("red means", false), pair("green means", false), pair("blue means", false), pair("sky means", true));

    @Inject
    TrainerConfig config;

    @Test
    void theStepWithTheLowestValidationLossIsKeptThroughALaterCollapse() {
        List<Lesson.Row> rows = List.of(
                new Lesson.Row(Reply.ofText("red means", "stop now", null), null, false),
                new Lesson.Row(Reply.ofText("red means", "stop please", null), null, true));
        Lesson lesson = Lesson.of(plan("default", 30, SFT, null), rows);

        Checkpoint kept = train(lesson);

        List<RunEvent.Validated> validations = validations(kept);
        RunEvent.Validated best = Collections.min(validations, Comparator.comparingDouble(RunEvent.Validated::loss));
        assertThat(validations).hasSize(31).isEqualTo(events(lesson.runId(), RunEvent.Validated.class));
        assertThat(best.step()).isBetween(1, 29);
        assertThat(validations(train(Lesson.of(plan(kept.id(), 1, SFT, null), rows)))
                        .getFirst()
                        .loss())
                .isEqualTo(best.loss());
    }

    @Test
    void dpoMeasuresItsMarginFromTheStartingCheckpointWhoseQuestionsItInherits() {
        Checkpoint start = train(Lesson.of("default", 2, List.of(Reply.ofText("maybe means", "go", null))));

        Checkpoint tuned = train(Lesson.of(plan(start.id(), 5, DPO, null), PAIRS));

        assertThat(validations(tuned).getFirst())
                .isEqualTo(new RunEvent.Validated(0, Math.log1p(1), new RunEvent.Validated.Preferences(0, 0.5)));
        assertThat(validations(tuned).getLast().preferences().margin()).isPositive();
        assertThat(text(Checkpoint.blobKey(tuned.id(), Checkpoint.TRAINED_QUESTIONS))
                        .lines())
                .containsExactlyInAnyOrderElementsOf(Stream.of("maybe means", "red means", "green means", "blue means")
                        .map(Question::fingerprint)
                        .toList());
    }

    @Test
    void aLaterRunGoesOnFromAnInterruptedOneAndEndsAsIfUninterrupted() {
        TrainingPlan resumable = plan("default", 6, DPO, Ids.random("run"));
        crashAt(7, Lesson.of(resumable, PAIRS));
        List<Integer> steps = new ArrayList<>();

        Checkpoint resumed = training.train(Lesson.of(resumable, PAIRS).work(), noting(steps), TestLease.UNCONTESTED);

        Checkpoint uninterrupted = train(Lesson.of(plan("default", 6, DPO, null), PAIRS));
        assertThat(steps).startsWith(6).endsWith(12);
        assertThat(weights(resumed)).isEqualTo(weights(uninterrupted));
        assertThat(validations(resumed)).isEqualTo(validations(uninterrupted));
    }

    @Test
    void progressOnOtherSamplesIsNotResumed() {
        TrainingPlan resumable = plan("default", 6, DPO, Ids.random("run"));
        crashAt(7, Lesson.of(resumable, PAIRS));

        assertThat(crashAt(7, Lesson.of(resumable, PAIRS.reversed()))).startsWith(1);
    }

    @Test
    void anImportedAdapterIsServedAndMergesIntoAModelThatSaysTheSame() {
        Checkpoint trained = train(Lesson.of("default", 40, Lesson.COLOURS));
        String imported = Ids.random(Checkpoint.ID_PREFIX);
        for (String file :
                List.of(Checkpoint.TRAINED_QUESTIONS, Checkpoint.ADAPTER_WEIGHTS, Checkpoint.ADAPTER_CONFIG)) {
            byte[] content = blobs.read(Checkpoint.blobKey(trained.id(), file), InputStream::readAllBytes);
            blobs.put(Checkpoint.blobKey(imported, file), out -> out.write(content));
        }
        String run = Ids.random("run");

        topics.send(Topic.RUN_EVENTS, RunEvent.of(run, new RunEvent.MergeRequested(imported)));

        Map<String, String> files = awaitEvent(run, RunEvent.Finished.class).files();
        Path folder = config.modelsFolder().resolve("merged");
        files.forEach((name, blob) -> blobs.read(
                blob, in -> Files.copy(in, Files.createDirectories(folder).resolve(name))));
        assertThat(greedyText(imported, "green means"))
                .isEqualTo(greedyText("merged", "green means"))
                .isEqualTo("go please");
        assertThat(text(files.get(Checkpoint.TRAINED_QUESTIONS))).contains(Question.fingerprint("Red  means"));
    }

    private List<RunEvent.Validated> validations(Checkpoint checkpoint) {
        return blobs.readJsonLines(
                Checkpoint.blobKey(checkpoint.id(), Checkpoint.VALIDATION_LOG), RunEvent.Validated.class);
    }

    private static TrainingPlan plan(String model, int epochs, Objective objective, @Nullable String resumableAs) {
        return new TrainingPlan(model, 7, Lesson.settings(epochs), objective, null, resumableAs);
    }

    private static Lesson.Row pair(String prompt, boolean heldOut) {
        return new Lesson.Row(Reply.ofText(prompt, "stop", null), Message.of(Message.Role.ASSISTANT, "go"), heldOut);
    }
}
