package io.querysmith.store.batch;

import io.querysmith.contracts.run.Batch;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.ScoredTrajectory;
import io.querysmith.store.job.JobKind;
import io.querysmith.store.outbox.Outbox;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The end of the loop: gathers scored trajectories, and reports how far their batch has come. */
@ApplicationScoped
public class ScoredBatches {
    private final BatchCollector collector;
    private final Outbox outbox;

    ScoredBatches(BatchCollector collector, Outbox outbox) {
        this.collector = collector;
        this.outbox = outbox;
    }

    /** Keeps the trajectories whose batch has a {@code wanted} purpose; the others are another service's. */
    @Transactional
    public void add(List<ScoredTrajectory> trajectories, Predicate<Purpose> wanted, JobKind<Batch> whenComplete) {
        List<ScoredTrajectory> kept = trajectories.stream()
                .filter(scored -> wanted.test(scored.task().batch().purpose()))
                .toList();
        for (BatchCollector.Tally tally :
                collector.add(kept, scored -> scored.task().batch(), whenComplete)) {
            // RL's progress is counted in steps, by the gateway, and that of the vectors in pages, by search-service.
            Purpose purpose = tally.batch().purpose();
            if (tally.reachedNewPercent()
                    && !(purpose instanceof Purpose.Reinforce || purpose instanceof Purpose.Embed)) {
                Batch batch = tally.batch();
                outbox.report(
                        batch.runId(),
                        new RunEvent.Progress(
                                purpose.stage(),
                                tally.received(),
                                batch.size(),
                                RunEvent.Unit.SEARCHES,
                                batch.round()));
            }
        }
    }

    public Stream<ScoredTrajectory> of(Batch batch) {
        return collector.records(batch, ScoredTrajectory.class);
    }
}
