package io.querysmith.gateway.deletion;

import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.gateway.checkpoint.Checkpoints;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.store.outbox.Outbox;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.util.Optional;

/** Takes checkpoints away from their workspace, unless something still needs them. */
@ApplicationScoped
@Transactional(Transactional.TxType.MANDATORY)
public class CheckpointDeletion {

    private final EntityManager database;
    private final Checkpoints checkpoints;
    private final RunUses runs;
    private final Outbox outbox;

    CheckpointDeletion(EntityManager database, Checkpoints checkpoints, RunUses runs, Outbox outbox) {
        this.database = database;
        this.checkpoints = checkpoints;
        this.runs = runs;
        this.outbox = outbox;
    }

    /** Has the trainer delete it too. That keeps a whole model's files for as long as adapters on it are left. */
    public void discard(String runId, String checkpoint) {
        withdraw(checkpoint);
        outbox.report(runId, new RunEvent.DiscardRequested(checkpoint));
    }

    /** Nobody can name it afterwards. Its files are for the caller to free. */
    public void withdraw(String checkpoint) {
        // The row goes first, which waits for those who hold it, so that what they add is found below.
        checkpoints.remove(checkpoint);
        runs.needing(checkpoint)
                .map(run -> "The run '%s' needs the checkpoint '%s'. Delete that run first.".formatted(run, checkpoint))
                .or(() -> named("select name from DeploymentRow where locate(?1, servedModel) = 1", checkpoint)
                        .map(name -> "The deployment '%s' serves the checkpoint '%s'. Delete it first."
                                .formatted(name, checkpoint)))
                .or(() -> named("select name from FinetuneRow where locate(?1, baseModel) = 1", checkpoint)
                        .map(name -> "The finetune '%s' has the checkpoint '%s' as its base. Delete it first."
                                .formatted(name, checkpoint)))
                .ifPresent(obstacle -> {
                    throw ApiException.conflict(obstacle);
                });
    }

    /** The queries match a name's beginning, since a suffix may follow the id. */
    private Optional<String> named(String query, String checkpoint) {
        return database.createQuery(query, String.class).setParameter(1, checkpoint).getResultList().stream()
                .findFirst();
    }
}
