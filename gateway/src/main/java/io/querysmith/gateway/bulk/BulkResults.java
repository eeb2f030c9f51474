package io.querysmith.gateway.bulk;

import static java.util.stream.Collectors.joining;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.quarkus.panache.common.Sort;
import io.querysmith.gateway.http.ApiException;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Instant;

/** Keeps the answers to jobs' lines, and hands them out as files of JSON lines. */
@ApplicationScoped
@Transactional
public class BulkResults implements PanacheRepositoryBase<ResultRow, String> {
    private static final int LINES_IN_A_FILE = 1000;

    private final BulkJobs jobs;

    BulkResults(BulkJobs jobs) {
        this.jobs = jobs;
    }

    public static int filesOf(BulkJob job) {
        return job.hasResults() ? Math.ceilDiv(job.tally().answered(), LINES_IN_A_FILE) : 0;
    }

    public String file(String jobId, int index) {
        if (index >= filesOf(jobs.get(jobId))) {
            throw ApiException.notFound("There is no output %d of the batch '%s'.".formatted(index, jobId));
        }
        int first = index * LINES_IN_A_FILE;
        return stream("jobId = ?1 and line >= ?2 and line < ?3", Sort.by("line"), jobId, first, first + LINES_IN_A_FILE)
                .map(row -> row.json() + "\n")
                .collect(joining());
    }

    /** Does nothing for a line that a worker which took the job over has answered. */
    void add(String jobId, int line, LineAnswerer.Answer answer) {
        BulkJobRow job = jobs.lock(jobId);
        if (job.view().tally().answered() == line) {
            persist(new ResultRow(jobId, line, answer.json()));
            job.count(answer);
        }
    }

    void expire(Instant endedBefore) {
        delete("jobId in (select id from BulkJobRow where endedAt < ?1)", endedBefore);
    }
}
