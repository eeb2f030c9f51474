package io.querysmith.gateway.console.run;

import io.querysmith.contracts.run.Stage;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.gateway.console.Chart;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a run's events add up to so far. Not for two threads at once. */
final class RunHistory {
    private static final int MOST_LINES = 300;

    private final Deque<Watch.Line> lines = new ArrayDeque<>();
    private final List<Chart.Point> loss = new ArrayList<>();
    private final List<Chart.Point> validationLoss = new ArrayList<>();
    private final List<Chart.Point> reward = new ArrayList<>();
    private final List<Chart.Point> dev = new ArrayList<>();

    private RunEvent.StageStarted stage = new RunEvent.StageStarted(Stage.PREPARE);
    private @Nullable Count count;

    /** Each training counts its steps from 1, and they are drawn end to end. */
    private long earlierSteps;

    /** The first and the latest report of one count, whose distance gives its pace. */
    private record Count(Instant began, long doneThen, Instant at, RunEvent.Progress progress) {
        Watch.Meter meter() {
            long gained = progress.done() - doneThen;
            Duration left = gained <= 0 || progress.done() >= progress.total()
                    ? null
                    : Duration.between(began, at)
                            .multipliedBy(progress.total() - progress.done())
                            .dividedBy(gained);
            return new Watch.Meter(
                    progress.done(), progress.total(), progress.unit().wireName(), left);
        }
    }

    void add(RunEvent event) {
        switch (event.detail()) {
            case RunEvent.StageStarted started -> begin(started);
            case RunEvent.Progress progress -> advance(progress, event.at());
            case RunEvent.TrainingStep step -> loss.add(new Chart.Point(earlierSteps + step.step(), step.loss()));
            case RunEvent.Validated result ->
                validationLoss.add(new Chart.Point(earlierSteps + result.step(), result.loss()));
            case RunEvent.Reinforced step ->
                reward.add(new Chart.Point(
                        reward.size() + 1L, step.result().groups().meanReward()));
            case RunEvent.Checked check -> dev.add(new Chart.Point(dev.size() + 1L, check.mrrAt10()));
            default -> {}
        }
        boolean isWarning = event.detail() instanceof RunEvent.Log log && log.level() == RunEvent.Level.WARNING;
        describe(event.detail()).ifPresent(text -> lines.addFirst(new Watch.Line(event.at(), text, isWarning)));
        if (lines.size() > MOST_LINES) {
            lines.removeLast();
        }
    }

    Watch watch() {
        Map<String, List<Chart.Point>> losses = new LinkedHashMap<>();
        losses.put("training", loss);
        losses.put("validation", validationLoss);
        List<Chart> charts = Stream.of(
                        Chart.of("Loss", "step", losses),
                        Chart.of("Reward", "step", Map.of("mean", reward)),
                        Chart.of("MRR@10 on the dev split", "check", Map.of("checkpoint", dev)))
                .flatMap(Optional::stream)
                .toList();
        return new Watch(titleOf(stage), count == null ? null : count.meter(), charts, List.copyOf(lines));
    }

    private void begin(RunEvent.StageStarted started) {
        stage = started;
        count = null;
        earlierSteps = loss.isEmpty() ? 0 : loss.getLast().step();
    }

    private void advance(RunEvent.Progress progress, Instant at) {
        if (!progress.belongsTo(stage.stage(), stage.round())) {
            return;
        }
        if (count == null || !count.progress().countsTheSameAs(progress)) {
            count = new Count(at, progress.done(), at, progress);
        } else if (progress.done() > count.progress().done()) {
            count = new Count(count.began(), count.doneThen(), at, progress);
        }
    }

    private static String titleOf(RunEvent.StageStarted started) {
        return started.stage().description()
                + (started.recipeStage() == null ? "" : " (" + started.recipeStage() + ")");
    }

    private static Optional<String> describe(RunEvent.Detail detail) {
        return Optional.ofNullable(
                switch (detail) {
                    case RunEvent.StageStarted started -> titleOf(started);
                    case RunEvent.ModelReady ready -> "The model is " + ready.model() + ".";
                    case RunEvent.Log log -> log.message();
                    case RunEvent.Validated result -> result.summary();
                    case RunEvent.Checked check -> check.summary();
                    case RunEvent.Reinforced step ->
                        "Step %d: %s"
                                .formatted(step.result().step(), step.result().summary());
                    case RunEvent.CheckpointSaved saved -> "Saved a checkpoint at step %d.".formatted(saved.step());
                    case RunEvent.Ended ended ->
                        ended.error() == null
                                ? "The run has ended: " + ended.status().wireName() + "."
                                : ended.error().message();
                    default -> null;
                });
    }
}
