package io.querysmith.contracts.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/**
 * A dead letter as the operator sees it.
 *
 * @param service the one that could not use the record
 * @param replayedAt when it was first replayed
 * @param value the record's text. Lists leave it out, and it is absent if it was too large to carry and has since left
 *     its topic
 */
public record ListedLetter(
        String id,
        long createdAt,
        String service,
        String topic,
        int partition,
        long offset,
        String reason,
        @Nullable Long replayedAt,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String value)
        implements Resource {

    @Override
    public String object() {
        return "dead_letter";
    }

    /** {@code value} is the text of a corrected record, to be sent in place of the original. */
    public record ReplayRequest(@Nullable String value) {}

    /**
     * What a replay has sent.
     *
     * @param runId absent for a record that belongs to no run
     * @param warning says why the record may have no effect
     */
    public record Replayed(
            String id,
            String topic,
            String key,
            @Nullable String runId,
            @Nullable String warning) {}
}
