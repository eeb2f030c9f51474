package io.querysmith.tests.operations;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.api.StoredFile;
import io.querysmith.contracts.json.Json;
import io.querysmith.tests.NativeApi;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;

/** Requests of any method to a running gateway, in any dialect. */
public record Requests(NativeApi gateway) {

    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    Requests withKey(String key) {
        return new Requests(new NativeApi(gateway.url(), key));
    }

    /** The answer's bytes, which must come with that status. {@code body} may be null. */
    public byte[] send(int status, String method, String path, Object body) {
        return send(
                status,
                request(path)
                        .header("Content-Type", "application/json")
                        .method(
                                method,
                                body == null ? BodyPublishers.noBody() : BodyPublishers.ofString(Json.write(body))));
    }

    public JsonNode json(String method, String path, Object body) {
        return Json.read(new String(send(200, method, path, body), UTF_8), JsonNode.class);
    }

    /** Gives the file's id. */
    public String upload(String purpose, String content) {
        String form = """
                --part\r
                Content-Disposition: form-data; name="purpose"\r
                \r
                %s\r
                --part\r
                Content-Disposition: form-data; name="file"; filename="rows.jsonl"\r
                \r
                %s\r
                --part--\r
                """.formatted(purpose, content);
        byte[] answer = send(
                200,
                request("/v1/files")
                        .header("Content-Type", "multipart/form-data; boundary=part")
                        .POST(BodyPublishers.ofString(form)));
        return Json.read(new String(answer, UTF_8), StoredFile.class).id();
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(gateway.url() + path))
                .header("Authorization", "Bearer " + gateway.key());
    }

    private static byte[] send(int status, HttpRequest.Builder request) {
        HttpResponse<byte[]> answer = HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray())
                .join();
        assertThat(answer.statusCode())
                .as(() -> answer.request() + ": " + new String(answer.body(), UTF_8))
                .isEqualTo(status);
        return answer.body();
    }
}
