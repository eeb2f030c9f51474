package io.querysmith.gateway.stepwise;

import io.querysmith.contracts.json.Json;
import io.querysmith.gateway.workspace.OwnedRow;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.util.Map;
import java.util.TreeMap;

/** See {@link LoggedMetrics.Entry}. */
@Entity
@Table(name = "logged_metrics")
class MetricsRow extends OwnedRow {
    String finetuneId;
    private int step;
    private String entry;

    MetricsRow() {}

    MetricsRow(String finetuneId, LoggedMetrics.Entry entry) {
        super("metrics");
        this.finetuneId = finetuneId;
        this.step = entry.step();
        this.entry = Json.write(entry);
    }

    void add(Map<String, Double> more) {
        Map<String, Double> all = new TreeMap<>(view().metrics());
        all.putAll(more);
        entry = Json.write(new LoggedMetrics.Entry(step, all));
    }

    LoggedMetrics.Entry view() {
        return Json.read(entry, LoggedMetrics.Entry.class);
    }
}
