package io.querysmith.cli.runs;

import io.querysmith.cli.console.Console;
import io.querysmith.cli.console.Meter;
import io.querysmith.contracts.run.Stage;
import io.querysmith.contracts.topic.RunEvent;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Shows a run's events as they arrive: a line for each stage, and a meter for each count within it. */
final class ProgressView implements AutoCloseable {

    private record Shown(RunEvent.Progress progress, Meter meter) {}

    private final Console console;
    private final List<Stage> stages;
    private Stage stage;
    private @Nullable Shown shown;

    ProgressView(Console console, List<Stage> stages) {
        this.stages = stages;
        this.stage = stages.getFirst();
        this.console = console;
    }

    void show(RunEvent event) {
        switch (event.detail()) {
            case RunEvent.StageStarted started -> begin(started.stage());
            case RunEvent.Progress progress -> advance(progress);
            case RunEvent.ModelReady ready -> console.note("The model is " + ready.model() + ".");
            case RunEvent.TrainingStep step -> annotate(String.format(Locale.ROOT, "loss %.3f", step.loss()));
            case RunEvent.Log log when log.level() == RunEvent.Level.WARNING -> console.warn(log.message());
            case RunEvent.Log log -> console.note(log.message());
            case RunEvent.Validated validated -> console.note(validated.summary());
            case RunEvent.TrainingPlanned _, RunEvent.MergeRequested _, RunEvent.Searched _, RunEvent.Finished _ -> {}
            case RunEvent.FilesChecked _, RunEvent.TrainingBegan _, RunEvent.CheckpointSaved _ -> {}
            case RunEvent.PauseRequested _, RunEvent.ResumeRequested _, RunEvent.DiscardRequested _ -> {}
            case RunEvent.Started _, RunEvent.Failed _, RunEvent.Ended _, RunEvent.Deleted _ -> close();
        }
    }

    @Override
    public void close() {
        if (shown != null) {
            shown.meter().close();
            shown = null;
        }
    }

    /** A stage that has been left is complete, though services report counts only now and then. */
    private void begin(Stage next) {
        if (shown != null) {
            shown.meter().advanceTo(shown.progress().total());
        }
        close();
        stage = next;
        console.note("[%s/%s] %s".formatted(stages.indexOf(next) + 1, stages.size(), describe(next)));
    }

    /** Several services report, and one that has restarted repeats itself, so counts can arrive late. */
    private void advance(RunEvent.Progress progress) {
        if (progress.stage() != stage) {
            return;
        }
        Shown current = shown;
        if (current == null || !sameCount(current.progress(), progress)) {
            close();
            current = new Shown(
                    progress,
                    console.meter(stage.wireName(), unit(progress.unit()), progress.done(), progress.total()));
        }
        if (progress.done() >= current.progress().done()) {
            current.meter().advanceTo(progress.done());
            shown = new Shown(progress, current.meter());
        }
    }

    private void annotate(String remark) {
        if (shown != null) {
            shown.meter().annotate(remark);
        }
    }

    private static boolean sameCount(RunEvent.Progress one, RunEvent.Progress other) {
        return one.unit() == other.unit() && one.total() == other.total();
    }

    private static Meter.Unit unit(RunEvent.Unit unit) {
        return unit == RunEvent.Unit.BYTES ? new Meter.Unit("MB", 1_000_000) : new Meter.Unit(unit.wireName(), 1);
    }

    private static String describe(Stage stage) {
        return switch (stage) {
            case PREPARE -> "Fetching the model";
            case COLLECT -> "Collecting queries that find the right page";
            case TRAIN -> "Training";
            case CHOOSE -> "Comparing the systems on the dev split";
            case SEARCH -> "Searching";
            case MERGE -> "Merging the adapter into its base";
            case TEST -> "Measuring the systems on the test split";
        };
    }
}
