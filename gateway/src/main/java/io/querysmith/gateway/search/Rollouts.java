package io.querysmith.gateway.search;

import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.run.Finding;
import io.querysmith.contracts.run.LiveQuestion;
import io.querysmith.contracts.run.RunError;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.kit.fault.Faults;
import io.querysmith.kit.http.InternalHttp;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.Duration;

/** Has rollout-service, where the policies are, search for a question. */
@Singleton
final class Rollouts {
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(5);

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .connectTimeout(CONNECT_TIMEOUT)
            .build();
    private final InternalHttp internal;
    private final URI route;
    private final Duration timeout;

    Rollouts(LiveSearchConfig config, InternalHttp internal) {
        this.internal = internal;
        this.route = URI.create(config.rolloutUrl().toString().replaceFirst("/*$", "/questions"));
        this.timeout = config.timeout();
    }

    Finding ask(LiveQuestion question) throws InterruptedException {
        HttpResponse<String> answer = send(internal.requestTo(route)
                .timeout(timeout)
                .header("Content-Type", MediaType.APPLICATION_JSON)
                .POST(HttpRequest.BodyPublishers.ofString(Json.write(question)))
                .build());
        if (answer.statusCode() != 200) {
            throw ApiException.unavailable("The search failed. " + causeIn(answer));
        }
        return Json.read(answer.body(), Finding.class);
    }

    private HttpResponse<String> send(HttpRequest request) throws InterruptedException {
        try {
            return http.send(request, HttpResponse.BodyHandlers.ofString());
        } catch (IOException e) {
            throw ApiException.unavailable(
                    switch (e) {
                        case ConnectException _, HttpConnectTimeoutException _ ->
                            "rollout-service does not answer. Try again shortly.";
                        case HttpTimeoutException _ ->
                            "The search did not end within %d s. Its model may be loading, or its index being built. Try again shortly."
                                    .formatted(timeout.toSeconds());
                        default ->
                            "rollout-service broke off its answer (%s). Try again shortly."
                                    .formatted(Faults.describe(e));
                    });
        }
    }

    private static String causeIn(HttpResponse<String> answer) {
        try {
            return Json.read(answer.body(), RunError.class).message();
        } catch (IllegalArgumentException _) {
            return "HTTP %d came from QUERYSMITH_ROLLOUT_URL. Check that it names rollout-service, and that both have one QUERYSMITH_INTERNAL_SECRET."
                    .formatted(answer.statusCode());
        }
    }
}
