package io.querysmith.gateway.console.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.querysmith.contracts.run.RlStep;
import io.querysmith.contracts.run.Stage;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.gateway.console.Chart;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class RunHistoryTest {
    private final RunHistory history = new RunHistory();

    @Test
    void theTimeLeftFollowsThePaceAndIgnoresLateCounts() {
        at(0, new RunEvent.StageStarted(Stage.TRAIN));
        at(10, new RunEvent.Progress(Stage.TRAIN, 10, 100, RunEvent.Unit.STEPS));
        at(50, new RunEvent.Progress(Stage.TRAIN, 30, 100, RunEvent.Unit.STEPS));
        at(51, new RunEvent.Progress(Stage.TRAIN, 20, 100, RunEvent.Unit.STEPS));
        at(52, new RunEvent.Progress(Stage.COLLECT, 9, 9, RunEvent.Unit.SEARCHES));

        assertThat(history.watch().meter()).isEqualTo(new Watch.Meter(30, 100, "steps", Duration.ofSeconds(140)));
    }

    @Test
    void trainingsAreDrawnEndToEndBesideRewardsAndChecks() {
        for (int round = 0; round < 2; round++) {
            at(0, new RunEvent.StageStarted(Stage.TRAIN));
            at(0, new RunEvent.TrainingStep(1, 1, 4, 0, 0));
            at(0, new RunEvent.TrainingStep(2, 1, 1, 0, 0));
        }
        at(0, new RunEvent.Reinforced("rl", RlStep.notApplied(1, new RlStep.Groups(1, 0.25, 1, 1, null))));
        at(0, new RunEvent.Checked("rl", 1, "trained", 0.5, true));

        List<Chart> charts = history.watch().charts();

        assertThat(charts).map(chart -> chart.lines().getFirst().latest()).containsExactly("1", "0.25", "0.5");
        assertThat(charts.getFirst().lines().getFirst().points()).isEqualTo("0.0,0.0 33.3,75.0 66.7,0.0 100.0,75.0");
    }

    private void at(int second, RunEvent.Detail detail) {
        history.add(new RunEvent("event", "run", Instant.ofEpochSecond(second), detail));
    }
}
