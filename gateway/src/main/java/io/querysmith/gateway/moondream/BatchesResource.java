package io.querysmith.gateway.moondream;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import io.querysmith.gateway.bulk.BulkJob;
import io.querysmith.gateway.bulk.BulkJobs;
import io.querysmith.gateway.bulk.Uploads;
import io.querysmith.gateway.http.Given;
import io.querysmith.gateway.link.SignedLinks;
import io.smallrye.common.annotation.RunOnVirtualThread;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.UriInfo;
import java.io.InputStream;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Moondream's batches. An upload's routes are told apart by their {@code action} as well as their method. */
@Path("/v1/batch")
@Tag(name = "Moondream inference")
@RunOnVirtualThread
public class BatchesResource {
    private static final int MOST_PARTS = 10_000;

    private final Uploads uploads;
    private final BulkJobs jobs;
    private final SignedLinks links;

    /** Names an upload. */
    @JsonNaming(PropertyNamingStrategies.LowerCamelCaseStrategy.class)
    public record BegunUpload(String fileId, String uploadId, String key) {}

    /** A part that has been received. */
    @JsonNaming(PropertyNamingStrategies.LowerCamelCaseStrategy.class)
    public record UploadedPart(int partNumber, String etag) {}

    record Manifest(List<UploadedPart> parts, @Nullable String model) {}

    /** A page of batches, newest first. */
    public record BatchPage(
            List<BatchInfo> batches, @JsonUnwrapped CursorPaging.Rest rest) {}

    /** The address of an upload's routes. */
    public record UploadStep(
            @RestPath String id,
            @RestQuery @Nullable String action,
            @RestQuery("uploadId") @Nullable String uploadId) {
        Uploads.Upload upload(String expected) {
            requireAction(action, expected);
            return new Uploads.Upload(id, Field.BODY.of("uploadId").given(uploadId));
        }
    }

    BatchesResource(Uploads uploads, BulkJobs jobs, SignedLinks links) {
        this.uploads = uploads;
        this.jobs = jobs;
        this.links = links;
    }

    @POST
    @Operation(summary = "With action=mpu-create, begin the upload of a batch")
    public BegunUpload begin(@RestQuery @Nullable String action) {
        requireAction(action, "mpu-create");
        Uploads.Upload upload = uploads.begin();
        return new BegunUpload(upload.jobId(), upload.uploadId(), upload.jobId() + ".jsonl");
    }

    @PUT
    @Path("{id}")
    @Operation(summary = "With action=mpu-uploadpart, send a part of the file")
    public UploadedPart add(
            @BeanParam UploadStep step,
            @RestQuery("partNumber") @DefaultValue("") String partNumber,
            InputStream content) {
        Uploads.Receipt receipt = uploads.add(
                step.upload("mpu-uploadpart"), Given.number("partNumber", partNumber, 1, MOST_PARTS), content);
        return new UploadedPart(receipt.number(), receipt.tag());
    }

    @POST
    @Path("{id}")
    @Operation(summary = "With action=mpu-complete, join the parts and start the batch")
    public BatchInfo complete(@BeanParam UploadStep step, byte[] body, @Context UriInfo address) {
        Uploads.Upload upload = step.upload("mpu-complete");
        Manifest manifest = Bodies.read(body, Manifest.class);
        List<Uploads.Receipt> receipts = manifest.parts().stream()
                .map(part -> new Uploads.Receipt(part.partNumber(), part.etag().replace("\"", "")))
                .toList();
        String model = Given.name("model", requireNonNullElse(manifest.model(), StepNames.DEFAULT_MODEL));
        return view(uploads.complete(upload, receipts, model), address);
    }

    @DELETE
    @Path("{id}")
    @Operation(summary = "With action=mpu-abort, give an upload up")
    public Done abort(@BeanParam UploadStep step) {
        uploads.abort(step.upload("mpu-abort"));
        return Done.OK;
    }

    @GET
    @Operation(summary = "List batches")
    public BatchPage list(@BeanParam CursorPaging paging, @Context UriInfo address) {
        var page = paging.fetch(Long.MAX_VALUE, jobs::before, BulkJob::position);
        return new BatchPage(page.map(job -> view(job, address)), page.rest());
    }

    @GET
    @Path("{id}")
    @Operation(summary = "Describe a batch, with links to its results once it has ended")
    public BatchInfo get(@RestPath String id, @Context UriInfo address) {
        return view(jobs.get(id), address);
    }

    private BatchInfo view(BulkJob job, UriInfo address) {
        return BatchInfo.of(
                job,
                index -> links.sign(
                        address.getBaseUri(),
                        BatchOutputsResource.pathOf(job.id(), index),
                        job.expiresAt().orElseThrow()));
    }

    private static void requireAction(@Nullable String action, String expected) {
        Field.BODY.of("action").require(expected.equals(action), "be %s on this route".formatted(expected));
    }
}
