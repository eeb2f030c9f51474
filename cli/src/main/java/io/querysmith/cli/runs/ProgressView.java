package io.querysmith.cli.runs;

import static java.util.Objects.requireNonNullElse;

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
    private int round;

    /** About the latest step of RL, which comes before its count. */
    private String remark = "";

    private @Nullable Shown shown;

    ProgressView(Console console, List<Stage> stages) {
        this.stages = stages;
        this.stage = stages.getFirst();
        this.console = console;
    }

    void show(RunEvent event) {
        switch (event.detail()) {
            case RunEvent.StageStarted started -> begin(started);
            case RunEvent.Progress progress -> advance(progress);
            case RunEvent.ModelReady ready -> console.note("The model is " + ready.model() + ".");
            case RunEvent.TrainingStep step -> annotate(String.format(Locale.ROOT, "loss %.3f", step.loss()));
            case RunEvent.Log log when log.level() == RunEvent.Level.WARNING -> console.warn(log.message());
            case RunEvent.Log log -> console.note(log.message());
            case RunEvent.Reinforced step -> remark = step.result().summary();
            case RunEvent.Checked check -> console.note(check.summary());
            case RunEvent.NothingToLearn _, RunEvent.StopRequested _ -> {}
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
    private void begin(RunEvent.StageStarted next) {
        if (shown != null && stage != Stage.REINFORCE) {
            shown.meter().advanceTo(shown.progress().total());
        }
        close();
        stage = next.stage();
        round = next.round();
        String place = stages.contains(stage) ? (stages.indexOf(stage) + 1) + "/" + stages.size() : stage.wireName();
        console.note("[%s] %s".formatted(requireNonNullElse(next.recipeStage(), place), stage.description()));
    }

    private void advance(RunEvent.Progress progress) {
        if (!progress.belongsTo(stage, round)) {
            return;
        }
        Shown current = shown;
        if (current == null || !current.progress().countsTheSameAs(progress)) {
            close();
            current = new Shown(
                    progress,
                    console.meter(stage.wireName(), unit(progress.unit()), progress.done(), progress.total()));
        }
        if (stage == Stage.REINFORCE) {
            current.meter().annotate(remark);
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

    private static Meter.Unit unit(RunEvent.Unit unit) {
        return unit == RunEvent.Unit.BYTES ? new Meter.Unit("MB", 1_000_000) : new Meter.Unit(unit.wireName(), 1);
    }
}
