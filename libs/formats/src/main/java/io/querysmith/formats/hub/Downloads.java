package io.querysmith.formats.hub;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.failsafe.Failsafe;
import dev.failsafe.FailsafeException;
import dev.failsafe.RetryPolicy;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;

/** Downloads files, and shows the token to the hub alone. It uses HttpURLConnection, which can time out a body. */
final class Downloads {
    private static final int TIMEOUT_MILLIS = 60_000;
    private static final int MAX_REDIRECTS = 8;
    private static final int TOO_MANY_REQUESTS = 429;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

    private static final RetryPolicy<Object> RETRY = RetryPolicy.builder()
            .handle(IOException.class)
            .abortOn(RefusedException.class)
            .withBackoff(Duration.ofMillis(250), Duration.ofSeconds(2), 4)
            .withMaxAttempts(3)
            .build();

    private final URI hub;
    private final Optional<String> token;

    /** The server understood, and asking again would not help. */
    static final class RefusedException extends IOException {
        private static final long serialVersionUID = 1L;

        RefusedException(String message) {
            super(message);
        }
    }

    Downloads(URI hub, Optional<String> token) {
        this.hub = hub;
        this.token = token;
    }

    /** The target appears whole or not at all. */
    void save(URI source, Path target) throws IOException {
        Path folder = Files.createDirectories(requireNonNull(target.getParent()));
        Path draft = Files.createTempFile(folder, ".download", null);
        try {
            Failsafe.with(RETRY).run(() -> receive(source, draft));
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (FailsafeException e) {
            Throwable cause = requireNonNullElse(e.getCause(), e);
            String reason = cause instanceof UnknownHostException ? "its host is unknown" : cause.getMessage();
            String message = "cannot download " + source + ": " + reason;
            throw cause instanceof RefusedException ? new RefusedException(message) : new IOException(message, cause);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private void receive(URI source, Path draft) throws IOException {
        HttpURLConnection response = follow(source);
        int status = response.getResponseCode();
        if (status != HttpURLConnection.HTTP_OK) {
            String answer = "the server answered " + status;
            throw status / 100 == 4 && status != TOO_MANY_REQUESTS
                    ? new RefusedException(answer)
                    : new IOException(answer);
        }
        try (InputStream body = response.getInputStream()) {
            if (Files.copy(body, draft, StandardCopyOption.REPLACE_EXISTING) < response.getContentLengthLong()) {
                throw new IOException("it broke off");
            }
        }
    }

    private HttpURLConnection follow(URI source) throws IOException {
        URI address = source;
        HttpURLConnection response = connect(address);
        for (int hops = 0; hops < MAX_REDIRECTS && REDIRECTS.contains(response.getResponseCode()); hops++) {
            try {
                address = address.resolve(new URI(requireNonNullElse(response.getHeaderField("Location"), "")
                        .replace(" ", "%20")));
            } catch (URISyntaxException e) {
                throw new IOException("it is redirected to no address", e);
            }
            response = connect(address);
        }
        return response;
    }

    private HttpURLConnection connect(URI address) throws IOException {
        if (!String.valueOf(address.getScheme()).matches("https?")) {
            throw new RefusedException("only http and https addresses are followed");
        }
        var connection = (HttpURLConnection) address.toURL().openConnection();
        connection.setInstanceFollowRedirects(false);
        connection.setConnectTimeout(TIMEOUT_MILLIS);
        connection.setReadTimeout(TIMEOUT_MILLIS);
        connection.setRequestProperty("Accept", "*/*");
        if (address.resolve("/").equals(hub.resolve("/"))) {
            token.ifPresent(secret -> connection.setRequestProperty("Authorization", "Bearer " + secret));
        }
        return connection;
    }
}
