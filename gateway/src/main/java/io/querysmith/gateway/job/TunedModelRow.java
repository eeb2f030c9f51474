package io.querysmith.gateway.job;

import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.run.Hyperparameters;
import io.querysmith.gateway.workspace.OwnedRow;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;

/** A {@link TunedModel}. */
@Entity
@Table(name = "tuned_model")
class TunedModelRow extends OwnedRow {
    private String name;
    private String checkpoint;
    private String baseModel;
    private String runId;
    private String hyperparameters;

    TunedModelRow() {}

    TunedModelRow(String name, JobRow job, String checkpoint, Hyperparameters hyperparameters) {
        super("model");
        this.name = name;
        this.checkpoint = checkpoint;
        this.baseModel = job.terms().baseModel();
        this.runId = job.runId();
        this.hyperparameters = Json.write(hyperparameters);
    }

    TunedModel view() {
        return new TunedModel(
                name, checkpoint, baseModel, runId, Json.read(hyperparameters, Hyperparameters.class), createdAt());
    }
}
