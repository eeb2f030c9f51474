package io.querysmith.gateway.inference;

import jakarta.inject.Singleton;
import jakarta.ws.rs.container.ContainerRequestContext;
import java.net.URI;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/** Fireworks' and Model Studio's clients put a prefix of their own before OpenAI's routes. */
@Singleton
final class VendorPrefixes {
    private static final Pattern PREFIXED = Pattern.compile(
            "/(?:inference|compatible-mode)(/v1/(?:chat/completions|completions|embeddings|(?:models|files)(?:/.*)?))");

    @ServerRequestFilter(preMatching = true)
    void strip(ContainerRequestContext request) {
        URI uri = request.getUriInfo().getRequestUri();
        Matcher prefixed = PREFIXED.matcher(uri.getRawPath());
        if (prefixed.matches()) {
            request.setRequestUri(
                    uri.resolve(prefixed.group(1) + (uri.getRawQuery() == null ? "" : "?" + uri.getRawQuery())));
        }
    }
}
