package io.querysmith.gateway.bulk;

import io.querysmith.contracts.json.WireName;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A file of requests that is answered in the background, a line at a time.
 *
 * @param position its place in lists
 * @param model as its owner named it
 * @param lines zero until the file has been checked
 */
public record BulkJob(
        String id,
        long position,
        State state,
        String model,
        long bytes,
        int lines,
        Tally tally,
        Instant createdAt,
        @Nullable Instant endedAt,
        @Nullable Failure failure) {

    /** How long results are kept, and how long an upload may take. */
    static final Duration LIFETIME = Duration.ofDays(7);

    /** Where it stands. */
    public enum State {
        UPLOADING,
        CHECKING,
        ANSWERING,
        COMPLETED,
        FAILED
    }

    /** What the lines so far have come to. {@code answered} counts those that failed too. */
    public record Tally(int answered, int failed, long inputTokens, long outputTokens) {}

    /** Why the job as a whole has failed. */
    public record Failure(Reason reason, String message) {}

    /** The kinds of {@link Failure}. */
    public enum Reason implements WireName {
        INVALID_MODEL,
        VALIDATION_ERROR,
        LIMIT_EXCEEDED,
        EMPTY_BATCH,
        PROCESSING_FAILED,
        TIMEOUT
    }

    public Optional<Instant> expiresAt() {
        return Optional.ofNullable(endedAt).map(end -> end.plus(LIFETIME));
    }

    /** A job that failed on its way keeps what it had answered. */
    public boolean hasResults() {
        return tally.answered() > 0
                && expiresAt().filter(Instant.now()::isBefore).isPresent();
    }
}
