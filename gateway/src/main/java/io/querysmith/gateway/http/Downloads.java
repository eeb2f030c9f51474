package io.querysmith.gateway.http;

import jakarta.ws.rs.core.MediaType;
import java.io.InputStream;
import org.jboss.resteasy.reactive.RestResponse;

/** Sends a file whatever the request accepts. With {@code @Produces}, OpenAI's {@code application/binary} gets a 406. */
public final class Downloads {
    private Downloads() {}

    public static RestResponse<InputStream> of(InputStream content) {
        return RestResponse.ok(content, MediaType.APPLICATION_OCTET_STREAM_TYPE);
    }
}
