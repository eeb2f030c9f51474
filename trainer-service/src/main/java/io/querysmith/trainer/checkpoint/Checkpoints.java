package io.querysmith.trainer.checkpoint;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.quarkus.panache.common.Sort;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.store.outbox.Outbox;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The finished checkpoints. */
@ApplicationScoped
@Transactional
public class Checkpoints implements PanacheRepositoryBase<StoredCheckpoint, String> {

    private final Outbox outbox;

    private final Drafts drafts;

    Checkpoints(Outbox outbox, Drafts drafts) {
        this.outbox = outbox;
        this.drafts = drafts;
    }

    /** Whoever hears of the checkpoint can sample from it, since its row and its record commit together. */
    public void publish(Checkpoint checkpoint) {
        add(checkpoint);
        outbox.add(Topic.CHECKPOINTS, checkpoint);
    }

    /** Makes it a model without ending its run's training. */
    public void add(Checkpoint checkpoint) {
        drafts.keep(checkpoint.id());
        getEntityManager().merge(new StoredCheckpoint(checkpoint, Instant.now()));
    }

    public Optional<StoredCheckpoint> withId(String id) {
        return findByIdOptional(id);
    }

    public List<StoredCheckpoint> newestFirst() {
        return listAll(Sort.descending("createdAt"));
    }
}
