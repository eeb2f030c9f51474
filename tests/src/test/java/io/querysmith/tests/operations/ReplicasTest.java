package io.querysmith.tests.operations;

import static org.assertj.core.api.Assertions.assertThat;

import io.querysmith.contracts.topic.Topic;
import io.querysmith.platform.Service;
import io.querysmith.tests.operations.cluster.Cluster;
import io.querysmith.tests.operations.cluster.Container;
import io.querysmith.tests.operations.cluster.Pod;
import io.querysmith.tests.operations.cluster.SharedCluster;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Two replicas of every service share a run, and either can finish it. It goes last, since it leaves half of them dead. */
@Order(Integer.MAX_VALUE)
@ExtendWith(SharedCluster.class)
class ReplicasTest {
    @Test
    void oneReplicaOfEachServiceIsLostAndATrainerComesBackFromAFreeze(Cluster cluster, @TempDir Path folder)
            throws Exception {
        RunOutcome undisturbed = RunOutcome.undisturbed(cluster.querysmith(), folder);
        try (var traffic = new Traffic(cluster.kafka().clientSettings("querysmith-services"))) {
            RunOutcome.Pending run = RunOutcome.start(cluster.querysmith(), folder);

            traffic.awaitRecords(Topic.TRAJECTORIES, 1);
            for (Service service :
                    List.of(Service.ROLLOUT, Service.SEARCH, Service.SCORING, Service.DATASET, Service.EVAL)) {
                cluster.pods(service).getFirst().container().kill();
            }
            traffic.awaitStep(25);
            String job = "Job train "
                    + traffic.on(Topic.TRAINING_SAMPLES).getFirst().batch().id();
            Map<Boolean, Container> trainers = cluster.pods(Service.TRAINER).stream()
                    .map(Pod::container)
                    .collect(Collectors.toMap(trainer -> trainer.output().contains(job), trainer -> trainer));
            Container first = trainers.get(true);
            Container second = trainers.get(false);

            first.pause();
            cluster.pods(Service.GATEWAY).getFirst().container().kill();
            traffic.awaitThat(
                    "the takeover", () -> !OnceOnly.resumptions(traffic).isEmpty());
            first.resume();
            traffic.awaitStep(traffic.lastStep() + 40);
            second.kill();

            assertThat(RunOutcome.of(run)).isEqualTo(undisturbed);
            OnceOnly.assertEverythingCountedOnce(traffic);
            assertThat(second.output()).contains(job + " starts, attempt 2");
            assertThat(first.output()).containsSubsequence(job + " is given up", job + " starts, attempt 3");
            assertThat(traffic.on(Topic.DEAD_LETTERS)).isEmpty();
        }
    }
}
