package io.querysmith.trainer.checkpoint;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;

/** Says that a checkpoint's files are all in the blob store, and which model they adapt. */
@Entity
@Table(name = "checkpoint")
public class StoredCheckpoint {
    @Id
    private String id;

    private String baseModel;
    private Instant createdAt;

    protected StoredCheckpoint() {}

    StoredCheckpoint(String id, String baseModel, Instant createdAt) {
        this.id = id;
        this.baseModel = baseModel;
        this.createdAt = createdAt;
    }

    public String id() {
        return id;
    }

    public String baseModel() {
        return baseModel;
    }

    public Instant createdAt() {
        return createdAt;
    }
}
