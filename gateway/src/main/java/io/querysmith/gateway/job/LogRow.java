package io.querysmith.gateway.job;

import io.querysmith.contracts.json.Json;
import io.querysmith.gateway.workspace.OwnedRow;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;

/** A {@link LogLine} of a job, as JSON. */
@Entity
@Table(name = "tuning_log")
class LogRow extends OwnedRow {
    String runId;
    private String line;

    LogRow() {}

    LogRow(JobRow job, LogLine line) {
        super("ftevent");
        this.runId = job.runId();
        this.line = Json.write(line);
    }

    JobLog.Entry view() {
        return new JobLog.Entry(id(), createdAt(), Json.read(line, LogLine.class));
    }
}
