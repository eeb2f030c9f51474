package io.querysmith.gateway.stepwise;

import com.github.f4b6a3.ulid.UlidCreator;
import io.querysmith.gateway.workspace.OwnedRow;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** See {@link Finetune}. */
@Entity
@Table(name = "finetune")
class FinetuneRow extends OwnedRow {
    private String name;
    private int rank;
    private String baseModel;
    private int step;
    private @Nullable String checkpoint;
    private Instant updatedAt = createdAt();

    FinetuneRow() {}

    FinetuneRow(String name, int rank, String baseModel) {
        super(() -> UlidCreator.getUlid().toString());
        this.name = name;
        this.rank = rank;
        this.baseModel = baseModel;
    }

    void advanceTo(String next) {
        step++;
        checkpoint = next;
        updatedAt = Instant.now();
    }

    Finetune view() {
        return new Finetune(id(), position(), name, rank, baseModel, step, checkpoint, createdAt(), updatedAt);
    }
}
