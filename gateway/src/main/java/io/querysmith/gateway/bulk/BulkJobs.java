package io.querysmith.gateway.bulk;

import io.quarkus.panache.common.Sort;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.gateway.listing.ListedRows;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds, lists and moves on the jobs whose upload is complete. */
@ApplicationScoped
@Transactional
public class BulkJobs implements ListedRows<BulkJobRow> {
    @Override
    public String noun() {
        return "batch";
    }

    public BulkJob get(String id) {
        BulkJob job = require(id).view();
        if (job.state() == BulkJob.State.UPLOADING) {
            throw ApiException.notFound("There is no batch '%s' until its upload is completed.".formatted(id));
        }
        return job;
    }

    /** Newest first. */
    public List<BulkJob> before(long position, int most) {
        return find("position < ?1 and state <> ?2", Sort.descending("position"), position, BulkJob.State.UPLOADING)
                .range(0, most - 1)
                .stream()
                .map(BulkJobRow::view)
                .toList();
    }

    void begin(String id, int lines) {
        lock(id).begin(lines);
    }

    void end(String id, BulkJob.@Nullable Failure failure) {
        lock(id).end(failure);
    }

    BulkJobRow lock(String id) {
        return require(id, LockModeType.PESSIMISTIC_WRITE);
    }
}
