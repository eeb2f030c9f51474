package io.querysmith.gateway.modelstudio.serving;

import io.querysmith.gateway.file.TemporaryImages;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.gateway.http.Given;
import io.querysmith.gateway.link.SignedLinks;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.nio.file.Files;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.jspecify.annotations.Nullable;

/** Where an upload policy leads. The link is its own key. */
@Path(ImageUploadsResource.PATH + "{folder}")
class ImageUploadsResource {
    static final String PATH = SignedLinks.PREFIX + "images/";

    private final TemporaryImages images;

    ImageUploadsResource(TemporaryImages images) {
        this.images = images;
    }

    @POST
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    public Response upload(@RestPath String folder, @RestForm @Nullable String key, @RestForm @Nullable FileUpload file)
            throws IOException {
        FileUpload image = Given.part("a form field 'file' that holds a file", file);
        if (key == null || !key.startsWith(folder + "/")) {
            throw ApiException.invalid("key", "'key' must be the policy's 'upload_dir', a slash and the file's name.");
        }
        if (image.size() > (long) TemporaryImages.MOST_MEGABYTES << 20) {
            throw ApiException.tooLarge("file", "An image may have %d MB.".formatted(TemporaryImages.MOST_MEGABYTES));
        }
        images.add(folder, key.substring(folder.length() + 1), Files.readAllBytes(image.uploadedFile()));
        return Response.ok().build();
    }
}
