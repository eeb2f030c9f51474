package io.querysmith.gateway.stepwise;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.quarkus.panache.common.Sort;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Map;

/** Keeps the figures that a finetune's owner measures. */
@ApplicationScoped
@Transactional
public class LoggedMetrics implements PanacheRepositoryBase<MetricsRow, String> {
    private final Finetunes finetunes;

    /** The figures of one step, by name. */
    public record Entry(int step, Map<String, Double> metrics) {}

    LoggedMetrics(Finetunes finetunes) {
        this.finetunes = finetunes;
    }

    /** A name that the step already has gets the new value. */
    public void log(String finetuneId, Entry entry) {
        finetunes.lock(finetuneId);
        find("finetuneId = ?1 and step = ?2", finetuneId, entry.step())
                .firstResultOptional()
                .ifPresentOrElse(row -> row.add(entry.metrics()), () -> persist(new MetricsRow(finetuneId, entry)));
    }

    /** In the order of their steps. */
    public List<Entry> after(String finetuneId, long step, int most) {
        finetunes.require(finetuneId);
        return find("finetuneId = ?1 and step > ?2", Sort.by("step"), finetuneId, step).range(0, most - 1).stream()
                .map(MetricsRow::view)
                .toList();
    }
}
