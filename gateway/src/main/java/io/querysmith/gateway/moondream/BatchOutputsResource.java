package io.querysmith.gateway.moondream;

import io.querysmith.gateway.bulk.BulkResults;
import io.querysmith.gateway.link.SignedLinks;
import io.smallrye.common.annotation.RunOnVirtualThread;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;

/** The results of batches, for whoever has a signed link. */
@Path(BatchOutputsResource.FOLDER)
@RunOnVirtualThread
public class BatchOutputsResource {
    static final String FOLDER = SignedLinks.PREFIX + "batches";

    private final BulkResults results;

    BatchOutputsResource(BulkResults results) {
        this.results = results;
    }

    static String pathOf(String batchId, int index) {
        return "%s/%s/%d.jsonl".formatted(FOLDER, batchId, index);
    }

    @GET
    @Path("{id}/{index}.jsonl")
    @Operation(hidden = true)
    public RestResponse<String> download(@RestPath String id, @RestPath int index) {
        return RestResponse.ok(results.file(id, index), MediaType.valueOf("application/jsonl;charset=UTF-8"));
    }
}
