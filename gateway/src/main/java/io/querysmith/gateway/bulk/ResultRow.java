package io.querysmith.gateway.bulk;

import io.querysmith.gateway.workspace.OwnedRow;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;

/** The answer to one line of a job. */
@Entity
@Table(name = "bulk_result")
class ResultRow extends OwnedRow {
    String jobId;
    int line;
    private String json;

    ResultRow() {}

    ResultRow(String jobId, int line, String json) {
        super("result");
        this.jobId = jobId;
        this.line = line;
        this.json = json;
    }

    String json() {
        return json;
    }
}
