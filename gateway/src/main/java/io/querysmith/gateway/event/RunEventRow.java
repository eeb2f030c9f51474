package io.querysmith.gateway.event;

import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.topic.RunEvent;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** A run's event, numbered from 1 in the order of the topic. */
@Entity
@Table(name = "run_event")
class RunEventRow {
    @Id
    String id;

    String runId;
    int sequence;
    boolean isLast;
    String payload;

    RunEventRow() {}

    RunEventRow(RunEvent event, int sequence) {
        this.id = event.id();
        this.runId = event.runId();
        this.sequence = sequence;
        this.isLast = event.detail() instanceof RunEvent.Ended;
        this.payload = Json.write(event);
    }
}
