package io.querysmith.trainer.openai;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.quarkus.test.junit.QuarkusTest;
import io.querysmith.contracts.json.Json;
import io.querysmith.engine.sampling.Decoding;
import io.querysmith.engine.sampling.SamplingRequest;
import io.querysmith.trainer.LoopbackHub;
import io.querysmith.trainer.ServiceHarness;
import io.querysmith.trainer.TrainerConfig;
import io.querysmith.trainer.model.ModelNames;
import io.querysmith.trainer.sampling.Generation;
import io.querysmith.trainer.sampling.SharedSampler;
import io.restassured.RestAssured;
import jakarta.inject.Inject;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

@QuarkusTest
class ServingTest extends ServiceHarness {
    @Inject
    SharedSampler sampler;

    @Inject
    ModelNames names;

    @Inject
    TrainerConfig config;

    @Test
    void aClosedStreamStopsItsGeneration() throws Exception {
        String endless = Json.write(Map.of(
                "model",
                LoopbackHub.CHAT_MODEL,
                "prompt",
                Collections.nCopies(8, "a"),
                "n",
                128,
                "ignore_eos",
                true,
                "stream",
                true,
                "return_token_ids",
                true));
        HttpRequest request = HttpRequest.newBuilder(
                        URI.create("http://127.0.0.1:%d/v1/completions".formatted(RestAssured.port)))
                .POST(HttpRequest.BodyPublishers.ofString(endless))
                .build();

        try (HttpClient http = HttpClient.newBuilder()
                        .version(HttpClient.Version.HTTP_1_1)
                        .build();
                Stream<String> lines =
                        http.send(request, HttpResponse.BodyHandlers.ofLines()).body()) {
            assertThat(lines.findFirst().orElseThrow()).startsWith("data: {");
            assertThat(sampler.underWay()).isOne();
        }

        // Left alone, its half a million tokens would take minutes.
        await().atMost(Duration.ofSeconds(30)).until(() -> sampler.underWay() == 0);
    }

    @Test
    void aFullQueueAnswers429UntilAPlaceIsFree() {
        var request = new SamplingRequest(List.of(2), 1, 1, Decoding.GREEDY, 0, List.of(), 0);
        String body = "{\"model\": \"default\", \"prompt\": \"red\", \"max_tokens\": 1}";
        await().until(() -> sampler.underWay() == 0);
        List<Generation> places = Stream.generate(() -> sampler.start(names.resolve("default"), List.of(request)))
                .limit(config.sampling().mostRequests())
                .toList();

        try {
            assertThat(complete(body).statusCode(429).extract().header("Retry-After"))
                    .isEqualTo("1");
        } finally {
            places.forEach(Generation::close);
        }
        complete(body).statusCode(200);
    }
}
