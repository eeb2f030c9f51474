package io.querysmith.gateway.stepwise;

import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.skill.StepCall;
import io.querysmith.gateway.workspace.OwnedRow;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;

/** What a step came to, for a caller who did not hear it and asks again. */
@Entity
@Table(name = "taken_step")
class TakenStepRow extends OwnedRow {
    String finetuneId;
    private int step;
    String digest;
    private String outcome;
    boolean answered;

    TakenStepRow() {}

    TakenStepRow(String finetuneId, String digest, TrainingSteps.Taken taken) {
        super("taken");
        this.finetuneId = finetuneId;
        this.step = taken.step();
        this.digest = digest;
        this.outcome = Json.write(taken.outcome());
    }

    TrainingSteps.Taken view() {
        return new TrainingSteps.Taken(step, Json.read(outcome, StepCall.Outcome.class));
    }
}
