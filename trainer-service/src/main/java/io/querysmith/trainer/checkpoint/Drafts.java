package io.querysmith.trainer.checkpoint;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.querysmith.contracts.Ids;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.store.event.RunEventListener;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/**
 * Gives every try at a checkpoint a folder of its own, so that a trainer which has lost its lease cannot write into
 * its successor's. A draft becomes a checkpoint by its row. Those that never do are deleted when their run ends.
 */
@ApplicationScoped
@Transactional
public class Drafts implements RunEventListener, PanacheRepositoryBase<Draft, String> {
    private final CheckpointFiles files;

    Drafts(CheckpointFiles files) {
        this.files = files;
    }

    /** Returns the id to write under. */
    public String begin(String runId, String origin) {
        var draft = new Draft();
        draft.id = Ids.random(Checkpoint.ID_PREFIX);
        draft.runId = runId;
        draft.origin = origin;
        persist(draft);
        return draft.id;
    }

    /** The id of the try that was kept, if one was. */
    public Optional<String> keptOf(String origin) {
        return find("origin = ?1 and kept", origin).firstResultOptional().map(draft -> draft.id);
    }

    /** Fails if the draft has gone with its run, and its files with it. */
    void keep(String id) {
        if (update("kept = true where id = ?1", id) == 0) {
            throw new CancellationException("The run has ended");
        }
    }

    @Override
    public void on(RunEvent event) {
        if (event.detail() instanceof RunEvent.Ended) {
            for (Draft draft : find("runId", event.runId())
                    .withLock(LockModeType.PESSIMISTIC_WRITE)
                    .list()) {
                if (!draft.kept) {
                    files.delete(draft.id);
                }
                delete(draft);
            }
        }
    }
}
