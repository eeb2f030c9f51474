package io.querysmith.gateway.console;

import io.querysmith.gateway.http.ApiException;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.Map;
import org.jboss.resteasy.reactive.RestPath;

/** The console's styles and scripts, all from its own jars. */
@Path("/console/assets")
public class AssetsResource {
    private record Asset(String resource, String type) {}

    private static final Map<String, Asset> ASSETS = Map.of(
            "console.css", new Asset("console/console.css", "text/css"),
            "console.js", new Asset("console/console.js", "text/javascript"),
            "icon.svg", new Asset("console/icon.svg", "image/svg+xml"),
            "htmx.js", new Asset("META-INF/resources/webjars/htmx.org/2.0.8/dist/htmx.min.js", "text/javascript"));

    @GET
    @Path("{name}")
    public Response get(@RestPath String name) {
        Asset asset = ASSETS.get(name);
        if (asset == null) {
            throw ApiException.notFound("The console has no such file.");
        }
        InputStream content = Thread.currentThread().getContextClassLoader().getResourceAsStream(asset.resource());
        return Response.ok(content, asset.type() + "; charset=UTF-8")
                .header("Cache-Control", "max-age=300")
                .build();
    }
}
