package io.querysmith.gateway.job;

import io.querysmith.contracts.api.Listing;
import io.querysmith.contracts.api.Resource;
import io.querysmith.gateway.listing.Criteria;
import io.querysmith.gateway.listing.ListedRows;
import io.querysmith.gateway.listing.Order;
import io.querysmith.gateway.listing.Slice;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;

/** What a job tells its user, which is OpenAI's events and Model Studio's log. Lines are added under the job's lock. */
@ApplicationScoped
public class JobLog {
    private final Rows rows;

    /** A line that has been written. */
    public record Entry(String id, Instant at, LogLine line) {}

    JobLog(Rows rows) {
        this.rows = rows;
    }

    public <R extends Resource> Listing<R> page(Job job, Slice slice, Function<Entry, R> view) {
        return rows.page(of(job), slice, view.compose(LogRow::view));
    }

    /** Oldest first. */
    @Transactional
    public List<Entry> read(Job job, int skipped, int most) {
        return rows.matching(of(job), Order.OLDEST_FIRST).range(skipped, skipped + most - 1).stream()
                .map(LogRow::view)
                .toList();
    }

    public long length(Job job) {
        return rows.count("runId", job.runId());
    }

    void add(JobRow job, LogLine line) {
        rows.persist(new LogRow(job, line));
    }

    private static Criteria of(Job job) {
        return Criteria.NONE.having("runId", job.runId());
    }

    @ApplicationScoped
    static class Rows implements ListedRows<LogRow> {
        @Override
        public String noun() {
            return "event";
        }
    }
}
