package io.querysmith.gateway.modelstudio.serving;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.querysmith.gateway.file.TemporaryImages;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.gateway.link.SignedLinks;
import io.querysmith.gateway.modelstudio.Envelope;
import io.querysmith.gateway.modelstudio.ModelStudio;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.UriInfo;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Tells a client where to put a local image. At Model Studio that is a bucket; here it is a signed link. */
@Path(ModelStudio.ROOT + "/uploads")
class UploadPolicyResource {
    private static final Duration LINK_LIFETIME = Duration.ofHours(1);

    /** For the fields that the clients demand and send back. The link holds its own signature. */
    private static final String IN_THE_LINK = "in-the-link";

    private final TemporaryImages images;
    private final SignedLinks links;

    record Policy(
            URI uploadHost,
            String uploadDir,
            long expireInSeconds,
            int maxFileSizeMb,
            String ossAccessKeyId,
            String signature,
            String policy,
            @JsonProperty("x_oss_object_acl") String access,
            @JsonProperty("x_oss_forbid_overwrite") String forbidsOverwrite) {}

    UploadPolicyResource(TemporaryImages images, SignedLinks links) {
        this.images = images;
        this.links = links;
    }

    @GET
    public Envelope<Policy> policy(@RestQuery @Nullable String action, UriInfo uri) {
        if (!"getPolicy".equals(action)) {
            throw ApiException.invalid("action", "'action' must be getPolicy.");
        }
        String folder = images.newFolder();
        URI link = links.sign(
                uri.getBaseUri(),
                ImageUploadsResource.PATH + folder,
                Instant.now().plus(LINK_LIFETIME));
        return Envelope.of(new Policy(
                link,
                folder,
                LINK_LIFETIME.toSeconds(),
                TemporaryImages.MOST_MEGABYTES,
                IN_THE_LINK,
                IN_THE_LINK,
                IN_THE_LINK,
                "private",
                "true"));
    }
}
