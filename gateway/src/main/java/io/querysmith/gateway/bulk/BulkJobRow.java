package io.querysmith.gateway.bulk;

import io.querysmith.contracts.Ids;
import io.querysmith.contracts.json.Json;
import io.querysmith.gateway.workspace.OwnedRow;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** See {@link BulkJob}. */
@Entity
@Table(name = "bulk_job")
class BulkJobRow extends OwnedRow {
    private String uploadId = Ids.random("upload");

    @Enumerated(EnumType.STRING)
    private BulkJob.State state = BulkJob.State.UPLOADING;

    private String model = "";
    private long bytes;
    private int lines;
    private int answered;
    private int failed;
    private long inputTokens;
    private long outputTokens;
    private @Nullable Instant endedAt;
    private @Nullable String failure;

    /** For Hibernate. */
    BulkJobRow() {}

    private BulkJobRow(String idPrefix) {
        super(idPrefix);
    }

    static BulkJobRow create() {
        return new BulkJobRow("bulk");
    }

    String uploadId() {
        return uploadId;
    }

    void submit(String model, long bytes) {
        this.state = BulkJob.State.CHECKING;
        this.model = model;
        this.bytes = bytes;
    }

    void begin(int lines) {
        this.state = BulkJob.State.ANSWERING;
        this.lines = lines;
    }

    void count(LineAnswerer.Answer answer) {
        answered++;
        failed += answer.failed() ? 1 : 0;
        inputTokens += answer.inputTokens();
        outputTokens += answer.outputTokens();
    }

    void end(BulkJob.@Nullable Failure cause) {
        state = cause == null ? BulkJob.State.COMPLETED : BulkJob.State.FAILED;
        failure = cause == null ? null : Json.write(cause);
        endedAt = Instant.now();
    }

    BulkJob view() {
        return new BulkJob(
                id(),
                position(),
                state,
                model,
                bytes,
                lines,
                new BulkJob.Tally(answered, failed, inputTokens, outputTokens),
                createdAt(),
                endedAt,
                failure == null ? null : Json.read(failure, BulkJob.Failure.class));
    }
}
