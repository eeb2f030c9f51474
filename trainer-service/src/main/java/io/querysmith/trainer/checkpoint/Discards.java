package io.querysmith.trainer.checkpoint;

import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.store.event.RunEventListener;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import java.util.List;
import java.util.Optional;

/** Deletes the checkpoints that the gateway has let go of. The event comes again if a crash cuts this short. */
@ApplicationScoped
class Discards implements RunEventListener {

    private final Checkpoints checkpoints;
    private final CheckpointFiles files;

    Discards(Checkpoints checkpoints, CheckpointFiles files) {
        this.checkpoints = checkpoints;
        this.files = files;
    }

    @Override
    public void on(RunEvent event) {
        switch (event.detail()) {
            case RunEvent.DiscardRequested(String id) when Checkpoint.isId(id) -> discard(id);
            case RunEvent.Deleted(List<String> kept) ->
                checkpoints.list("runId", event.runId()).stream()
                        .map(StoredCheckpoint::id)
                        .filter(id -> !kept.contains(id))
                        .forEach(this::discard);
            default -> {}
        }
    }

    /** An adapter is of no use without the whole model that it was trained on, so that goes with the last of them. */
    private void discard(String id) {
        Optional<StoredCheckpoint> stored = locked(id);
        if (hasAdapters(id)) {
            stored.ifPresent(StoredCheckpoint::markUnwanted);
            return;
        }
        files.delete(id);
        stored.ifPresent(checkpoints::delete);
        stored.flatMap(checkpoint -> Checkpoint.idIn(checkpoint.baseModel()))
                .flatMap(this::locked)
                .filter(StoredCheckpoint::isUnwanted)
                .ifPresent(base -> discard(base.id()));
    }

    /** So that of two replicas that delete a model and its last adapter, one sees that both are done with. */
    private Optional<StoredCheckpoint> locked(String id) {
        return checkpoints.findByIdOptional(id, LockModeType.PESSIMISTIC_WRITE);
    }

    private boolean hasAdapters(String id) {
        return checkpoints.count(
                        "kind = ?1 and baseModel in ?2", Checkpoint.Kind.ADAPTER, List.of(id, id + Run.FOUR_BIT_SUFFIX))
                > 0;
    }
}
