package io.querysmith.gateway.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.Vertx;
import io.vertx.ext.web.Router;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class SlowAnswerTest {
    @Test
    void spacesGoAheadOfAnAnswerThatTakesLong() throws Exception {
        Vertx vertx = Vertx.vertx();
        var heard = new CompletableFuture<List<String>>();
        Router routes = Router.router(vertx);
        routes.get().blockingHandler(exchange -> SlowAnswer.send(exchange, Duration.ofMillis(10), heard::join));
        try (HttpClient client =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build()) {
            int port = vertx.createHttpServer()
                    .requestHandler(routes)
                    .listen(0, "127.0.0.1")
                    .toCompletionStage()
                    .toCompletableFuture()
                    .get()
                    .actualPort();

            InputStream body = client.send(
                            HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port))
                                    .build(),
                            HttpResponse.BodyHandlers.ofInputStream())
                    .body();

            assertThat(body.readNBytes(2)).asString().isEqualTo("  ");
            heard.complete(List.of("done"));
            assertThat(body.readAllBytes()).asString().matches(" *\\[\"done\"]");
        } finally {
            vertx.close();
        }
    }
}
