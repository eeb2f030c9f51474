package io.querysmith.gateway.stepwise;

import io.querysmith.gateway.workspace.OwnedRow;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** See {@link SavedStep}. A deleted one keeps its row, so that a deletion can be sent again. */
@Entity
@Table(name = "saved_step")
class SavedStepRow extends OwnedRow {
    private String finetuneId;
    private int step;
    private String model;
    private @Nullable String checkpoint;
    private boolean deleted;

    SavedStepRow() {}

    SavedStepRow(Finetune finetune) {
        super("step");
        this.finetuneId = finetune.id();
        this.step = finetune.step();
        this.model = finetune.model();
        this.checkpoint = finetune.checkpoint();
    }

    Optional<String> checkpoint() {
        return Optional.ofNullable(checkpoint);
    }

    boolean isKept() {
        return !deleted;
    }

    void keep(boolean kept) {
        deleted = !kept;
    }

    SavedStep view() {
        return new SavedStep(checkpoint().orElse(id()), finetuneId, step, model, createdAt());
    }
}
