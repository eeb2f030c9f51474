package io.querysmith.gateway.bulk;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.querysmith.gateway.file.UnwantedBlobs;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.gateway.workspace.CurrentWorkspace;
import io.querysmith.store.job.JobQueue;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;

/** Takes a job's file in parts, which may be cut anywhere, come in any order and be sent again. */
@ApplicationScoped
public class Uploads {
    private final BulkJobs jobs;
    private final Parts parts;
    private final UnwantedBlobs unwanted;
    private final JobQueue queue;
    private final CurrentWorkspace workspace;

    /** Names an upload that is under way. */
    public record Upload(String jobId, String uploadId) {}

    /** A part as it was received. */
    public record Receipt(int number, String tag) {}

    Uploads(BulkJobs jobs, Parts parts, UnwantedBlobs unwanted, JobQueue queue, CurrentWorkspace workspace) {
        this.jobs = jobs;
        this.parts = parts;
        this.unwanted = unwanted;
        this.queue = queue;
        this.workspace = workspace;
    }

    @Transactional
    public Upload begin() {
        BulkJobRow job = BulkJobRow.create();
        jobs.persist(job);
        return new Upload(job.id(), job.uploadId());
    }

    /** Replaces any part of that number. No transaction is open while the bytes come. */
    public Receipt add(Upload upload, int number, InputStream content) {
        QuarkusTransaction.requiringNew().run(() -> underWay(upload));
        PartRow part = parts.receive(upload.jobId(), number, content);
        try {
            QuarkusTransaction.requiringNew().run(() -> {
                underWay(upload);
                parts.remove(upload.jobId(), earlier -> earlier.number() == number);
                parts.persist(part);
            });
        } catch (ApiException ended) {
            unwanted.deleteAfterCommit(part.blobKey());
            throw ended;
        }
        return new Receipt(number, part.id());
    }

    /** The file is these parts, in the order of their numbers. Completing it again changes nothing. */
    @Transactional
    public BulkJob complete(Upload upload, List<Receipt> receipts, String model) {
        BulkJobRow job = named(upload);
        if (job.view().state() == BulkJob.State.UPLOADING) {
            List<Receipt> received =
                    parts.of(job.id()).stream().map(Uploads::receiptOf).toList();
            receipts.stream()
                    .filter(receipt -> !received.contains(receipt))
                    .findFirst()
                    .ifPresent(receipt -> {
                        throw ApiException.invalid(
                                "parts",
                                "No part %d with the etag '%s' was uploaded."
                                        .formatted(receipt.number(), receipt.tag()));
                    });
            parts.remove(job.id(), part -> !receipts.contains(receiptOf(part)));
            job.submit(
                    model, parts.of(job.id()).stream().mapToLong(PartRow::bytes).sum());
            queue.add(AnswerLinesJob.KIND, AnswerLinesJob.of(workspace.get(), job.id()));
        }
        return job.view();
    }

    @Transactional
    public void abort(Upload upload) {
        discard(underWay(upload));
    }

    /** Discards the uploads that were begun before then and never completed. */
    @Transactional
    void expire(Instant begunBefore) {
        jobs.find("state = ?1 and createdAt < ?2", BulkJob.State.UPLOADING, begunBefore)
                .withLock(LockModeType.PESSIMISTIC_WRITE)
                .list()
                .forEach(this::discard);
    }

    private void discard(BulkJobRow job) {
        parts.remove(job.id(), _ -> true);
        jobs.delete(job);
    }

    private BulkJobRow underWay(Upload upload) {
        BulkJobRow job = named(upload);
        if (job.view().state() != BulkJob.State.UPLOADING) {
            throw ApiException.conflict("The upload '%s' has been completed.".formatted(upload.uploadId()));
        }
        return job;
    }

    private BulkJobRow named(Upload upload) {
        BulkJobRow job = jobs.lock(upload.jobId());
        if (!job.uploadId().equals(upload.uploadId())) {
            throw ApiException.notFound("There is no upload '%s' of this file.".formatted(upload.uploadId()));
        }
        return job;
    }

    private static Receipt receiptOf(PartRow part) {
        return new Receipt(part.number(), part.id());
    }
}
