package io.querysmith.scoring;

import io.micrometer.core.instrument.MeterRegistry;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.ScoredTrajectory;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.contracts.topic.Trajectory;
import io.querysmith.kit.messaging.Inbox;
import io.querysmith.kit.messaging.Publisher;
import io.smallrye.common.annotation.Blocking;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Scoring keeps no state: a trajectory that comes twice is scored alike twice, under one id. */
@ApplicationScoped
class TrajectoriesConsumer {
    private final Inbox inbox;
    private final Publisher publisher;
    private final Labels labels;
    private final MeterRegistry meters;

    TrajectoriesConsumer(Inbox inbox, Publisher publisher, Labels labels, MeterRegistry meters) {
        this.meters = meters;
        this.inbox = inbox;
        this.publisher = publisher;
        this.labels = labels;
    }

    @Incoming("trajectories")
    @Blocking
    void receive(ConsumerRecords<String, byte[]> polled) {
        inbox.receive(polled, Topic.TRAJECTORIES, this::score);
    }

    private void score(List<Trajectory> trajectories) {
        List<ScoredTrajectory> scored = trajectories.stream()
                .map(trajectory -> Scorer.score(trajectory, labels.of(trajectory.task())))
                .toList();
        publisher.send(Topic.SCORED_TRAJECTORIES, scored);
        scored.forEach(this::count);
    }

    private void count(ScoredTrajectory scored) {
        QuestionTask task = scored.task();
        meters.summary(
                        "querysmith.reward",
                        "stage",
                        task.batch().purpose().stage().wireName(),
                        "system",
                        task.system())
                .record(scored.reward());
    }
}
