package io.querysmith.gateway.modelstudio.tuning;

import io.querysmith.gateway.file.StoredFiles;
import io.querysmith.gateway.http.Downloads;
import io.querysmith.gateway.link.SignedLinks;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.io.InputStream;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;

/** Where a file's {@code url} leads. The link is its own key. */
@Path(FileLinksResource.PATH + "{id}")
class FileLinksResource {
    static final String PATH = SignedLinks.PREFIX + "files/";

    private final StoredFiles files;

    FileLinksResource(StoredFiles files) {
        this.files = files;
    }

    @GET
    public RestResponse<InputStream> content(@RestPath String id) {
        return Downloads.of(files.open(id));
    }
}
