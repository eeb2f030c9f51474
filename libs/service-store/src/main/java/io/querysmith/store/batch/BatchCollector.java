package io.querysmith.store.batch;

import static java.util.stream.Collectors.groupingBy;

import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.run.Batch;
import io.querysmith.contracts.topic.TopicRecord;
import io.querysmith.store.Sql;
import io.querysmith.store.event.EndedRuns;
import io.querysmith.store.job.JobKind;
import io.querysmith.store.job.JobQueue;
import io.querysmith.store.job.NewJob;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.Stream;

/** Gathers a batch's records, each once, and queues a job when the last one is in. */
@ApplicationScoped
@Transactional
public class BatchCollector {
    private static final int PAGE_SIZE = 500;

    private final Sql sql;
    private final JobQueue jobs;
    private final EndedRuns endedRuns;

    BatchCollector(Sql sql, JobQueue jobs, EndedRuns endedRuns) {
        this.sql = sql;
        this.jobs = jobs;
        this.endedRuns = endedRuns;
    }

    /** Takes records of any batches, in any order, and says how far each of those batches has come. */
    public <T extends TopicRecord> List<Tally> add(
            List<T> records, Function<T, Batch> batchOf, JobKind<Batch> whenComplete) {
        List<Tally> tallies = new ArrayList<>();
        records.stream().collect(groupingBy(batchOf)).forEach((batch, members) -> {
            if (!endedRuns.contains(batch.runId())) {
                Tally tally = store(batch, members);
                if (tally.received() == batch.size()) {
                    jobs.add(whenComplete, new NewJob<>(batch.id(), batch.runId(), batch));
                }
                tallies.add(tally);
            }
        });
        return tallies;
    }

    /** The records of a complete batch, in no order that means anything. They are read a page at a time. */
    @Transactional(Transactional.TxType.SUPPORTS)
    public <T extends TopicRecord> Stream<T> records(Batch batch, Class<T> type) {
        return Stream.iterate(
                        page(batch, ""),
                        page -> !page.isEmpty(),
                        page -> page(batch, page.getLast().id()))
                .flatMap(List::stream)
                .map(row -> Json.read(row.payload(), type));
    }

    private List<Row> page(Batch batch, String after) {
        List<Row> rows = sql.list(
                "select record_id, payload from batch_record where batch_id = ? and record_id > ? order by record_id limit ?",
                row -> new Row(row.getString(1), row.getString(2)),
                batch.id(),
                after,
                PAGE_SIZE);
        // A run that ends takes its records along, and what is left of them must not pass for the batch.
        if (rows.isEmpty() && endedRuns.contains(batch.runId())) {
            throw new CancellationException("The run has ended");
        }
        return rows;
    }

    private Tally store(Batch batch, List<? extends TopicRecord> records) {
        // Counting first locks the tally, so that of two replicas exactly one sees the batch complete.
        int before = count(batch, 0);
        int added = sql.update(
                "insert into batch_record (batch_id, record_id, payload) select ?, * from unnest(?, ?) on conflict do nothing",
                batch.id(),
                records.stream().map(TopicRecord::id).toArray(String[]::new),
                records.stream().map(Json::write).toArray(String[]::new));
        return new Tally(batch, before, count(batch, added));
    }

    private int count(Batch batch, int added) {
        return sql.number("""
                insert into batch_tally (batch_id, run_id, received) values (?, ?, ?)
                on conflict (batch_id) do update set received = batch_tally.received + excluded.received
                returning received
                """, batch.id(), batch.runId(), added);
    }

    private record Row(String id, String payload) {}

    /** How many of a batch's records had come before one call, and how many have now. */
    public record Tally(Batch batch, int before, int received) {
        public boolean reachedNewPercent() {
            return 100L * before / batch.size() < 100L * received / batch.size();
        }
    }
}
