package io.querysmith.gateway.file;

import static java.util.stream.Collectors.joining;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.api.Listing;
import io.querysmith.contracts.api.StoredFile;
import io.querysmith.contracts.json.WireName;
import io.querysmith.gateway.http.Given;
import io.querysmith.gateway.listing.Paging;
import io.querysmith.kit.blob.Content;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;

/** The routes of uploaded files. */
@Path("/v1/files")
@Tag(name = "Files")
public class FilesResource {
    private final StoredFiles files;

    FilesResource(StoredFiles files) {
        this.files = files;
    }

    @POST
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    @Operation(summary = "Upload a file, with a purpose that says what it holds")
    public StoredFile upload(@RestForm @Nullable FileUpload file, @RestForm @Nullable String purpose) {
        FileUpload upload = Given.part("a form field 'file' that holds a file", file);
        return files.add(
                Objects.toString(upload.fileName(), ""),
                upload.size(),
                purposeNamed(purpose),
                Content.ofFile(upload.uploadedFile()));
    }

    @GET
    @Operation(summary = "List files")
    public Listing<StoredFile> list(@BeanParam Paging paging) {
        return files.page(paging, FileRow::view);
    }

    @GET
    @Path("{id}")
    @Operation(summary = "Describe a file")
    public StoredFile get(@RestPath String id) {
        return files.require(id).view();
    }

    @GET
    @Path("{id}/content")
    @Produces(MediaType.APPLICATION_OCTET_STREAM)
    @Operation(summary = "Download a file")
    public InputStream content(@RestPath String id) {
        return files.open(id);
    }

    @DELETE
    @Path("{id}")
    @Operation(summary = "Delete a file. Corpora and question sets that were made of it stay")
    public Deleted delete(@RestPath String id) {
        StoredFile file = files.remove(id);
        return new Deleted(file.id(), file.object(), true);
    }

    private static StoredFile.Purpose purposeNamed(@Nullable String name) {
        List<StoredFile.Purpose> purposes = List.of(StoredFile.Purpose.values());
        return purposes.stream()
                .filter(purpose -> purpose.wireName().equals(name))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException("The form field 'purpose' must be one of "
                        + purposes.stream().map(WireName::wireName).collect(joining(", ")) + "."));
    }

    /** OpenAI's answer to a deletion. */
    public record Deleted(String id, String object, boolean deleted) {}
}
