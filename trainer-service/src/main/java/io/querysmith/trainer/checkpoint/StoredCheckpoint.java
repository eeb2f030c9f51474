package io.querysmith.trainer.checkpoint;

import io.querysmith.contracts.topic.Checkpoint;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says that a checkpoint's files are all in the blob store, and which model it was trained from. */
@Entity
@Table(name = "checkpoint")
public class StoredCheckpoint {
    @Id
    private String id;

    private String baseModel;

    @Enumerated(EnumType.STRING)
    private Checkpoint.Kind kind;

    private List<String> files;
    private Instant createdAt;

    /** Absent in checkpoints from before runs could be deleted. */
    @Nullable
    String runId;

    /** Whether it is kept only as the base of adapters. */
    private boolean isUnwanted;

    protected StoredCheckpoint() {}

    StoredCheckpoint(Checkpoint checkpoint, Instant createdAt) {
        this.id = checkpoint.id();
        this.baseModel = checkpoint.baseModel();
        this.kind = checkpoint.kind();
        this.files = new ArrayList<>(checkpoint.files());
        this.createdAt = createdAt;
        this.runId = checkpoint.runId();
    }

    public String id() {
        return id;
    }

    public String baseModel() {
        return baseModel;
    }

    public Checkpoint.Kind kind() {
        return kind;
    }

    public List<String> files() {
        return files;
    }

    public Instant createdAt() {
        return createdAt;
    }

    boolean isUnwanted() {
        return isUnwanted;
    }

    void markUnwanted() {
        isUnwanted = true;
    }
}
