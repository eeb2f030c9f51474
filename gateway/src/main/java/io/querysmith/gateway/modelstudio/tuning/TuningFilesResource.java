package io.querysmith.gateway.modelstudio.tuning;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.api.StoredFile;
import io.querysmith.gateway.file.FileRow;
import io.querysmith.gateway.file.StoredFiles;
import io.querysmith.gateway.link.SignedLinks;
import io.querysmith.gateway.listing.Criteria;
import io.querysmith.gateway.listing.Order;
import io.querysmith.gateway.modelstudio.ModelStudio;
import io.querysmith.gateway.modelstudio.Page;
import io.querysmith.gateway.modelstudio.PageQuery;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;

/** Model Studio's own routes for the files that {@code /v1/files} holds with the purpose {@code fine-tune}. */
@Path(ModelStudio.ROOT + "/files")
@Produces(MediaType.APPLICATION_JSON)
class TuningFilesResource {
    private static final PageQuery.Kind FILES = new PageQuery.Kind("files", 10, 100);
    private static final Duration LINK_LIFETIME = Duration.ofHours(24);

    private final StoredFiles files;
    private final SignedLinks links;

    /** The body of a success, which these routes alone call {@code data}. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Answer<T>(String requestId, @Nullable T data) {
        static <T> Answer<T> of(@Nullable T data) {
            return new Answer<>(ModelStudio.newRequestId(), data);
        }
    }

    record FileView(
            String fileId,
            String name,
            String description,
            long size,
            @Nullable String md5,
            String gmtCreate,
            String purpose,
            URI url) {}

    TuningFilesResource(StoredFiles files, SignedLinks links) {
        this.files = files;
        this.links = links;
    }

    @POST
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    public Answer<Uploads> upload(
            @RestForm("files") List<FileUpload> uploads,
            @RestForm List<String> descriptions,
            @RestForm @DefaultValue("fine-tune") String purpose) {
        if (!purpose.matches("fine[-_]tune")) {
            throw new InvalidInputException("'purpose' is '%s', but only fine-tune is supported.".formatted(purpose));
        }
        if (uploads.isEmpty()) {
            throw new InvalidInputException("The request needs a form field 'files' that holds a file.");
        }
        return Answer.of(Uploads.store(files, uploads, descriptions).unlessAllFailed());
    }

    @GET
    public Answer<Page<FileView>> list(@BeanParam PageQuery query, UriInfo uri) {
        Criteria forTuning = Criteria.NONE.having("purpose", StoredFile.Purpose.FINE_TUNE);
        return Answer.of(query.of(FILES, files.matching(forTuning, Order.NEWEST_FIRST), row -> view(row, uri)));
    }

    @GET
    @Path("{id}")
    public Answer<FileView> get(@RestPath String id, UriInfo uri) {
        return Answer.of(view(files.require(id), uri));
    }

    @DELETE
    @Path("{id}")
    public Answer<Void> delete(@RestPath String id) {
        files.remove(id);
        return Answer.of(null);
    }

    private FileView view(FileRow row, UriInfo uri) {
        StoredFile file = row.view();
        return new FileView(
                file.id(),
                file.filename(),
                row.description(),
                file.bytes(),
                row.md5(),
                Times.spaced(Instant.ofEpochSecond(file.createdAt())),
                file.purpose().wireName(),
                links.sign(
                        uri.getBaseUri(),
                        FileLinksResource.PATH + file.id(),
                        Instant.now().plus(LINK_LIFETIME)));
    }
}
