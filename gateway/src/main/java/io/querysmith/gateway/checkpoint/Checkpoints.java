package io.querysmith.gateway.checkpoint;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.gateway.workspace.CurrentWorkspace;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;

/** Decides which models the current workspace may name: every base model, and its own checkpoints. */
@ApplicationScoped
public class Checkpoints implements PanacheRepositoryBase<CheckpointRow, String> {
    private static final int REMEMBERED = 10_000;

    private final CurrentWorkspace workspace;

    /** A checkpoint never changes hands, so only its first completion waits for the database. */
    private final Cache<String, String> owners =
            Caffeine.newBuilder().maximumSize(REMEMBERED).build();

    Checkpoints(CurrentWorkspace workspace) {
        this.workspace = workspace;
    }

    /** Does nothing for a checkpoint that has an owner. */
    @Transactional
    public void add(String id) {
        getEntityManager()
                .createQuery(
                        "insert into CheckpointRow (id, workspaceId, createdAt) values (?1, ?2, ?3) on conflict do nothing")
                .setParameter(1, id)
                .setParameter(2, workspace.get())
                .setParameter(3, Instant.now())
                .executeUpdate();
    }

    @Transactional
    public void add(Checkpoint trained) {
        add(trained.id());
        update("runId = ?1 where id = ?2", trained.runId(), trained.id());
    }

    public List<String> madeBy(String runId) {
        return list("runId", runId).stream().map(CheckpointRow::id).toList();
    }

    /** Must pass every model's name before it goes to another service, since those know no workspaces. */
    public void requireUsable(String model) {
        Checkpoint.idIn(model).filter(id -> !isOwn(id)).ifPresent(Checkpoints::refuse);
    }

    /** As {@link #requireUsable}, and keeps the checkpoint from being deleted until the transaction ends. */
    @Transactional(Transactional.TxType.MANDATORY)
    public void hold(String model) {
        Checkpoint.idIn(model)
                .filter(id -> find("id", id)
                        .withLock(LockModeType.PESSIMISTIC_READ)
                        .list()
                        .isEmpty())
                .ifPresent(Checkpoints::refuse);
    }

    public boolean isUsable(String model) {
        return Checkpoint.idIn(model).map(this::isOwn).orElse(true);
    }

    /** Another replica may remember it, but the trainer, which deletes it, will not. */
    public void remove(String id) {
        delete("id", id);
        owners.invalidate(id);
    }

    public boolean isOwn(String id) {
        String current = workspace.get();
        if (current.equals(owners.getIfPresent(id))) {
            return true;
        }
        // In a transaction, so that a long completion holds no connection.
        boolean found = QuarkusTransaction.joiningExisting().call(() -> count("id", id) > 0);
        if (found) {
            owners.put(id, current);
        }
        return found;
    }

    private static void refuse(String id) {
        throw ApiException.noSuchModel(
                "There is no checkpoint '%s'. Give the checkpoint of a run that has finished training.".formatted(id));
    }
}
