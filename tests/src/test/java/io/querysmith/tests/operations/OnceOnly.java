package io.querysmith.tests.operations;

import static org.assertj.core.api.Assertions.assertThat;

import io.querysmith.contracts.run.Stage;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.tests.SmallRun;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What the topics must show of a {@link SmallRun}, whatever was done to it. */
final class OnceOnly {
    static final int COLLECTED = SmallRun.TRAIN * 3;
    static final int ON_DEV = SmallRun.DEV * Systems.COMPARED.size();
    static final int ON_TEST = SmallRun.TEST * Systems.COMPARED.size();

    private OnceOnly() {}

    static void assertEverythingCountedOnce(Traffic traffic) {
        traffic.awaitEnd();
        assertThat(traffic.on(Topic.EVALUATIONS)).hasSize(2);
        Map<Stage, Long> counted = traffic.events(RunEvent.Progress.class).stream()
                .collect(Collectors.toMap(RunEvent.Progress::stage, RunEvent.Progress::done, Math::max));
        assertThat(counted)
                .containsExactlyInAnyOrderEntriesOf(Map.of(
                        Stage.COLLECT,
                        (long) COLLECTED,
                        Stage.TRAIN,
                        (long) RunOutcome.STEPS,
                        Stage.CHOOSE,
                        (long) ON_DEV,
                        Stage.TEST,
                        (long) ON_TEST));
        assertThat(traffic.on(Topic.SCORED_TRAJECTORIES)).hasSize(COLLECTED + ON_DEV + ON_TEST);
        assertThat(traffic.on(Topic.CHECKPOINTS)).extracting(Checkpoint::steps).containsExactly(RunOutcome.STEPS);
        // A step that is taken again after a crash is the same step, and so the same event.
        assertThat(traffic.events(RunEvent.TrainingStep.class))
                .extracting(RunEvent.TrainingStep::step)
                .doesNotHaveDuplicates();
    }

    /** The steps from which a training was taken up again. */
    static List<Integer> resumptions(Traffic traffic) {
        return traffic.events(RunEvent.Log.class).stream()
                .flatMap(log -> Pattern.compile("Going on from step (\\d+)")
                        .matcher(log.message())
                        .results())
                .map(found -> Integer.valueOf(found.group(1)))
                .toList();
    }
}
