package io.querysmith.gateway.file;

import static java.util.stream.Collectors.joining;

import io.querysmith.contracts.api.Listing;
import io.querysmith.contracts.api.StoredFile;
import io.querysmith.contracts.json.WireName;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.gateway.http.Deleted;
import io.querysmith.gateway.http.Downloads;
import io.querysmith.gateway.http.Given;
import io.querysmith.gateway.listing.Criteria;
import io.querysmith.gateway.listing.Order;
import io.querysmith.gateway.listing.Slice;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.io.InputStream;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.RestResponse;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;

/** The routes of uploaded files. */
@Path("/v1/files")
@Tag(name = "Files")
public class FilesResource {
    /** As at OpenAI, whose users delete files while they go through the list. */
    private static final int LONGEST_PAGE = 10_000;

    private final StoredFiles files;

    FilesResource(StoredFiles files) {
        this.files = files;
    }

    @POST
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    @Operation(summary = "Upload a file, with a purpose that says what it holds")
    public StoredFile upload(
            @RestForm @Nullable FileUpload file,
            @RestForm @Nullable String purpose,
            @RestForm("expires_after[seconds]") @Schema(hidden = true) @Nullable String lifetime) {
        if (lifetime != null) {
            throw ApiException.invalid("expires_after", "'expires_after' is not supported. Delete the file instead.");
        }
        return files.add(Given.part("a form field 'file' that holds a file", file), purposeNamed(purpose), "");
    }

    @GET
    @Operation(summary = "List files")
    public Listing<StoredFile> list(
            @RestQuery @DefaultValue("" + LONGEST_PAGE) String limit,
            @RestQuery @Nullable String after,
            @RestQuery @DefaultValue("desc") String order,
            @RestQuery @Nullable String purpose) {
        return files.page(
                Criteria.NONE.having("purpose", purpose == null ? null : purposeNamed(purpose)),
                new Slice(Given.number("limit", limit, 1, LONGEST_PAGE), after, orderNamed(order)),
                FileRow::view);
    }

    @GET
    @Path("{id}")
    @Operation(summary = "Describe a file")
    public StoredFile get(@RestPath String id) {
        return files.require(id).view();
    }

    @GET
    @Path("{id}/content")
    @Operation(summary = "Download a file")
    public RestResponse<InputStream> content(@RestPath String id) {
        return Downloads.of(files.open(id));
    }

    @DELETE
    @Path("{id}")
    @Operation(summary = "Delete a file. What was made of it stays")
    public Deleted delete(@RestPath String id) {
        return Deleted.of(files.remove(id));
    }

    private static Order orderNamed(String name) {
        return switch (name) {
            case "desc" -> Order.NEWEST_FIRST;
            case "asc" -> Order.OLDEST_FIRST;
            default -> throw ApiException.invalid("order", "'order' must be asc or desc.");
        };
    }

    private static StoredFile.Purpose purposeNamed(@Nullable String name) {
        List<StoredFile.Purpose> purposes = List.of(StoredFile.Purpose.values());
        return purposes.stream()
                .filter(purpose -> purpose.wireName().equals(name))
                .findFirst()
                .orElseThrow(() -> ApiException.invalid(
                        "purpose",
                        "'purpose' must be one of "
                                + purposes.stream().map(WireName::wireName).collect(joining(", ")) + "."));
    }
}
