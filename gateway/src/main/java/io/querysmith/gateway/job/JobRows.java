package io.querysmith.gateway.job;

import io.querysmith.contracts.run.JobData;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.gateway.listing.Criteria;
import io.querysmith.gateway.listing.ListedRows;
import io.querysmith.gateway.listing.Order;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import java.util.Map;
import java.util.Optional;

/** The table of jobs, which are looked up by their dialects' ids. */
@ApplicationScoped
class JobRows implements ListedRows<JobRow> {
    @Override
    public String noun() {
        return "job";
    }

    @Override
    public JobRow require(String publicId, LockModeType lock) {
        return one(Criteria.NONE, publicId, lock);
    }

    JobRow require(JobData.Layout dialect, String publicId, LockModeType lock) {
        return one(of(dialect, Map.of()), publicId, lock);
    }

    Optional<JobRow> lockedOfRun(String runId) {
        return find("runId", runId).withLock(LockModeType.PESSIMISTIC_WRITE).firstResultOptional();
    }

    long unfinished() {
        return count("endedAt is null");
    }

    boolean anyUnfinishedStartsFrom(String model) {
        return count("endedAt is null and startingModel = ?1", model) > 0;
    }

    static Criteria of(JobData.Layout dialect, Map<String, String> tags) {
        return Criteria.NONE
                .having("dialect", dialect)
                .and("array_includes(tags, :tags)", "tags", tags.isEmpty() ? null : JobRow.tagsOf(tags));
    }

    private JobRow one(Criteria among, String publicId, LockModeType lock) {
        // PostgreSQL refuses to compare text that holds a NUL.
        return matching(among.having("publicId", publicId.replace('\0', ' ')), Order.NEWEST_FIRST)
                .withLock(lock)
                .firstResultOptional()
                .orElseThrow(() -> ApiException.notFound("There is no job '" + publicId + "'."));
    }
}
