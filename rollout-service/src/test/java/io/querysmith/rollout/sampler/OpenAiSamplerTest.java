package io.querysmith.rollout.sampler;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.Sampling;
import io.querysmith.kit.fault.OutageException;
import io.querysmith.rollout.RolloutConfig;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Runs against a stand-in for an outside model server. */
class OpenAiSamplerTest {
    private static final Sampler.Request REQUEST =
            new Sampler.Request("tuned", "Q\nSearch:", new Sampling(0.7, 0.9, 12), "\n", 5);
    private static final Answer WORDS = new Answer(
            200, "{\"choices\": [{\"text\": \" hello\", \"prompt_token_ids\": [1], \"token_ids\": [2, 3]}]}");

    private final Queue<Answer> answers = new ConcurrentLinkedQueue<>();
    private final List<String> requests = new CopyOnWriteArrayList<>();
    private HttpServer server;

    @BeforeEach
    void startServer() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/v1/completions", exchange -> {
            requests.add(exchange.getRequestHeaders().getFirst("Authorization") + " "
                    + new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            Answer answer = answers.remove();
            exchange.sendResponseHeaders(answer.status(), 0);
            exchange.getResponseBody().write(answer.body().getBytes(UTF_8));
            exchange.close();
        });
        server.start();
    }

    @AfterEach
    void stopServer() {
        server.stop(0);
    }

    @Test
    void everySettingIsSentAndTheTokenIdsComeBack() {
        assertThat(complete(WORDS))
                .isEqualTo(new Reply("Q\nSearch:", " hello", new Reply.Tokens(List.of(1), List.of(2, 3))));
        assertThat(requests).containsExactly("""
                Bearer secret {"model":"tuned","prompt":"Q\\nSearch:","max_tokens":12,"temperature":0.7,"top_p":0.9,\
                "stop":["\\n"],"seed":5,"return_token_ids":true}""");
    }

    @Test
    void aServerWithoutTokenIdsWillDo() {
        assertThat(complete(new Answer(200, "{\"choices\": [{\"text\": \"hi\"}]}"))
                        .tokens())
                .isNull();
    }

    @Test
    void rateLimitsAndServerErrorsAreRetried() {
        assertThat(complete(new Answer(429, "slow down"), new Answer(503, "<html>"), WORDS)
                        .completion())
                .isEqualTo(" hello");
    }

    @Test
    void aServerThatStaysDownIsAnOutage() {
        Sampler sampler = sampler("PT1S");
        server.stop(0);

        assertThatThrownBy(() -> sampler.complete(REQUEST))
                .isInstanceOf(OutageException.class)
                .hasMessageContaining("The sampler at http://127.0.0.1");
    }

    @Test
    void aLongPromptIsItsQuestionsProblem() {
        assertThatThrownBy(() -> complete(new Answer(
                        400, "{\"error\": {\"message\": \"Too long.\", \"code\": \"context_length_exceeded\"}}")))
                .isInstanceOf(PromptTooLongException.class)
                .hasMessage("Too long.");
    }

    @Test
    void anyOtherRefusalIsNotRetried() {
        assertThatThrownBy(() -> complete(new Answer(404, "{\"error\": {\"message\": \"No such model.\"}}")))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageEndingWith("HTTP 404: No such model.");
    }

    private Reply complete(Answer... script) {
        answers.addAll(List.of(script));
        return sampler("PT1M").complete(REQUEST);
    }

    private Sampler sampler(String outageLimit) {
        URI url = URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/v1/");
        return new OpenAiSampler(
                new Server(url, Optional.of("secret"), Duration.ofMinutes(1)), Duration.parse(outageLimit));
    }

    private record Server(URI url, Optional<String> apiKey, Duration timeout) implements RolloutConfig.Sampler {}

    private record Answer(int status, String body) {}
}
