package io.querysmith.engine.hub;

import io.querysmith.engine.ModelException;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The file protocol of the Hugging Face hub. It uses HttpURLConnection, which can time out a stalled body. */
public final class Hub {
    private static final int TIMEOUT_MILLIS = 60_000;
    private static final int MAX_REDIRECTS = 5;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
    private static final Set<Integer> REFUSALS = Set.of(401, 403);
    private static final Pattern CHECKSUM = Pattern.compile("(?:W/)?\"?(\\p{XDigit}{64}|\\p{XDigit}{40})\"?");

    private final URI endpoint;
    private final Optional<String> token;

    /** The response's content, and the offset in the file at which it starts. */
    record Body(InputStream content, long offset) {}

    public Hub(URI endpoint, Optional<String> token) {
        this.endpoint = URI.create(endpoint.toString().replaceAll("/*$", "") + "/");
        this.token = token;
    }

    URI endpoint() {
        return endpoint;
    }

    /** Empty if there is no such file. */
    Optional<RemoteFile> describe(ModelName model, String revision, String file) throws IOException {
        List<HttpURLConnection> responses = request("HEAD", model, revision, file, 0);
        if (responses.getLast().getResponseCode() == HttpURLConnection.HTTP_NOT_FOUND) {
            return Optional.empty();
        }
        // A large file lies on another server, and the hub describes it in the redirect.
        String etag =
                header(responses, "X-Linked-Etag").orElse(responses.getLast().getHeaderField("ETag"));
        long size = header(responses, "X-Linked-Size")
                .map(Long::parseLong)
                .orElse(responses.getLast().getContentLengthLong());
        Matcher checksum = CHECKSUM.matcher(String.valueOf(etag));
        if (!checksum.matches() || size < 0) {
            throw new IOException("the hub gave no size or checksum for " + file);
        }
        return Optional.of(new RemoteFile(
                model, file, header(responses, "X-Repo-Commit").orElse(revision), size, checksum.group(1)));
    }

    /** Asks for a file from an offset; a server that ignores ranges sends all of it. */
    Body open(RemoteFile file, long offset) throws IOException {
        HttpURLConnection response =
                request("GET", file.model(), file.commit(), file.name(), offset).getLast();
        return new Body(
                response.getInputStream(), response.getResponseCode() == HttpURLConnection.HTTP_PARTIAL ? offset : 0);
    }

    /** Returns the redirects and then the last response, which is a success or says that there is no such file. */
    private List<HttpURLConnection> request(String method, ModelName model, String revision, String file, long offset)
            throws IOException {
        URI address = endpoint.resolve("%s/resolve/%s/%s".formatted(model, revision, file));
        List<HttpURLConnection> responses = new ArrayList<>(List.of(connect(method, address, offset)));
        while (REDIRECTS.contains(responses.getLast().getResponseCode()) && responses.size() <= MAX_REDIRECTS) {
            address = address.resolve(responses.getLast().getHeaderField("Location"));
            responses.add(connect(method, address, offset));
        }
        int status = responses.getLast().getResponseCode();
        if (REFUSALS.contains(status)) {
            throw unknown(model);
        }
        if (status / 100 != 2 && status != HttpURLConnection.HTTP_NOT_FOUND) {
            throw new IOException("the hub answered %d for %s".formatted(status, file));
        }
        return responses;
    }

    private HttpURLConnection connect(String method, URI address, long offset) throws IOException {
        var connection = (HttpURLConnection) address.toURL().openConnection();
        connection.setRequestMethod(method);
        connection.setInstanceFollowRedirects(false);
        connection.setConnectTimeout(TIMEOUT_MILLIS);
        connection.setReadTimeout(TIMEOUT_MILLIS);
        connection.setRequestProperty("Accept-Encoding", "identity");
        if (offset > 0) {
            connection.setRequestProperty("Range", "bytes=" + offset + "-");
        }
        if (address.resolve("/").equals(endpoint.resolve("/"))) {
            token.ifPresent(secret -> connection.setRequestProperty("Authorization", "Bearer " + secret));
        }
        return connection;
    }

    ModelException unknown(ModelName model) {
        return new ModelException(
                ("Unknown model '%s': it is no folder under QUERYSMITH_HOME/models, and %s does not offer it."
                                + " Check the name, or set HF_TOKEN if the model is private or gated.")
                        .formatted(model, endpoint));
    }

    private static Optional<String> header(List<HttpURLConnection> responses, String name) {
        return responses.stream()
                .flatMap(response -> Stream.ofNullable(response.getHeaderField(name)))
                .findFirst();
    }
}
