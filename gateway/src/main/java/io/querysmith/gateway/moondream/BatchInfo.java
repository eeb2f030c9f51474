package io.querysmith.gateway.moondream;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.querysmith.gateway.bulk.BulkJob;
import io.querysmith.gateway.bulk.BulkResults;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A batch as Moondream describes it. Fields are absent until they apply. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record BatchInfo(
        String id,
        String status,
        String model,
        long size,
        Progress progress,
        Instant createdAt,
        BatchLines.@Nullable Usage usage,
        @Nullable List<OutputFile> outputs,
        @Nullable Instant completedAt,
        @Nullable Instant expiresAt,
        BatchLines.@Nullable Problem error) {

    /** {@code completed} counts the lines that have failed too. */
    record Progress(int total, int completed, int failed) {}

    record OutputFile(int index, URI url) {}

    static BatchInfo of(BulkJob job, IntFunction<URI> links) {
        BulkJob.Tally tally = job.tally();
        boolean ended = job.endedAt() != null;
        BulkJob.Failure failure = job.failure();
        return new BatchInfo(
                job.id(),
                switch (job.state()) {
                    case UPLOADING, CHECKING -> "chunking";
                    case ANSWERING -> "processing";
                    case COMPLETED -> "completed";
                    case FAILED -> "failed";
                },
                job.model(),
                job.bytes(),
                new Progress(job.lines(), tally.answered(), tally.failed()),
                job.createdAt(),
                ended ? new BatchLines.Usage(tally.inputTokens(), tally.outputTokens()) : null,
                ended
                        ? IntStream.range(0, BulkResults.filesOf(job))
                                .mapToObj(index -> new OutputFile(index, links.apply(index)))
                                .toList()
                        : null,
                job.endedAt(),
                job.expiresAt().orElse(null),
                failure == null ? null : new BatchLines.Problem(failure.reason().wireName(), failure.message()));
    }
}
