package io.querysmith.gateway.inference;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.querysmith.contracts.api.ApiError;
import io.querysmith.contracts.json.Json;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.kit.fault.Faults;
import io.querysmith.kit.http.DirectAnswers;
import io.querysmith.kit.http.InternalHttp;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.MediaType;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Flow;
import java.util.function.Consumer;

/** Calls trainer-service. Hanging up on it is what stops its work, so a call ends when its own caller goes. */
@Singleton
public final class TrainerClient {
    private static final List<String> PASSED_HEADERS =
            List.of("Content-Type", "Cache-Control", "Retry-After", "x-should-retry");

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private final InferenceConfig config;
    private final InternalHttp internal;

    TrainerClient(InferenceConfig config, InternalHttp internal) {
        this.internal = internal;
        this.config = config;
    }

    /** The trainer's refusals are thrown as {@link ApiException}s, here and in {@link #post} and {@link #follow}. */
    public <T> T get(String path, Class<T> type) {
        return Json.read(
                bodyOf(await(http.sendAsync(requestTo(path).build(), HttpResponse.BodyHandlers.ofString()))), type);
    }

    public <T> T post(String path, Object body, Class<T> type) {
        return Json.read(
                bodyOf(await(http.sendAsync(posting(path, Json.write(body)), HttpResponse.BodyHandlers.ofString()))),
                type);
    }

    /** Hands each line of the answer to {@code lines} as it comes, on another thread. It may throw a refusal. */
    public void follow(String path, Object body, Audience audience, Consumer<String> lines) {
        HttpResponse.BodyHandler<String> reader = head -> head.statusCode() == 200
                ? HttpResponse.BodySubscribers.fromLineSubscriber(new EachLine(lines), _ -> "", UTF_8, "\n")
                : HttpResponse.BodySubscribers.ofString(UTF_8);
        CompletableFuture<HttpResponse<String>> answer = http.sendAsync(posting(path, Json.write(body)), reader);
        audience.whenGone(() -> answer.cancel(true));
        bodyOf(await(answer));
    }

    /** Passes the answer back as it comes, refusals too, and shows it to {@code watch}. */
    void relay(String path, String body, RoutingContext exchange, Consumer<byte[]> watch) {
        HttpServerResponse response = exchange.response();
        CompletableFuture<HttpResponse<Void>> answer = http.sendAsync(posting(path, body), head -> {
            response.setStatusCode(head.statusCode()).setChunked(true);
            PASSED_HEADERS.forEach(
                    name -> head.headers().firstValue(name).ifPresent(value -> response.putHeader(name, value)));
            return HttpResponse.BodySubscribers.ofByteArrayConsumer(
                    part -> part.ifPresent(watch.andThen(bytes -> response.write(Buffer.buffer(bytes)))));
        });
        Audience.of(exchange).whenGone(() -> answer.cancel(true));
        DirectAnswers.write(response, () -> await(answer));
    }

    private HttpRequest posting(String path, String body) {
        return requestTo(path)
                .header("Content-Type", MediaType.APPLICATION_JSON)
                .POST(HttpRequest.BodyPublishers.ofString(body))
                .build();
    }

    private HttpRequest.Builder requestTo(String path) {
        return internal.requestTo(URI.create(config.trainerUrl().toString().replaceFirst("/+$", "") + path))
                .timeout(config.timeout());
    }

    private static <T> HttpResponse<T> await(CompletableFuture<HttpResponse<T>> answer) {
        try {
            return answer.join();
        } catch (CompletionException | CancellationException e) {
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof ApiException refusal) {
                    throw refusal;
                }
            }
            throw ApiException.unavailable("trainer-service does not answer (%s). Try again shortly."
                    .formatted(Faults.describe(requireNonNullElse(e.getCause(), e))));
        }
    }

    private static String bodyOf(HttpResponse<String> answer) {
        if (answer.statusCode() == 200) {
            return answer.body();
        }
        if (answer.statusCode() == 503 && answer.body().isEmpty()) {
            throw ApiException.unavailable("trainer-service is stopping. Try again shortly.");
        }
        if (!answer.body().startsWith("{\"error\"")) {
            throw new ApiException(
                    answer.statusCode(), "refused", null, "trainer-service answered " + answer.statusCode() + ".");
        }
        throw ApiException.of(answer.statusCode(), Json.read(answer.body(), ApiError.class));
    }

    private record EachLine(Consumer<String> lines) implements Flow.Subscriber<String> {
        @Override
        public void onSubscribe(Flow.Subscription subscription) {
            subscription.request(Long.MAX_VALUE);
        }

        @Override
        public void onNext(String line) {
            lines.accept(line);
        }

        @Override
        public void onError(Throwable fault) {
            // The answer's future fails with it too.
        }

        @Override
        public void onComplete() {}
    }
}
