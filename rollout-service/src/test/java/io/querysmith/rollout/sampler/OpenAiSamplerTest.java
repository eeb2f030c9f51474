package io.querysmith.rollout.sampler;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.chat.Part;
import io.querysmith.contracts.chat.Prompt;
import io.querysmith.contracts.chat.Tool;
import io.querysmith.contracts.chat.ToolCall;
import io.querysmith.contracts.run.PixelLimits;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.Sampling;
import io.querysmith.kit.fault.OutageException;
import io.querysmith.kit.model.RequestFailedException;
import io.querysmith.kit.model.ServerConnection;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs against a stand-in for an outside model server. */
class OpenAiSamplerTest {
    private static final Sampler.Request TEXT = new Sampler.Request(
            "tuned", new Prompt.Text("Q\nSearch:"), new Sampling(0.7, 0.9, 1, 12), 5, "\n", null, null);
    private static final Answer WORDS = new Answer(
            200, "{\"choices\": [{\"text\": \" hello\", \"prompt_token_ids\": [1], \"token_ids\": [2, 3]}]}");
    private static final Answer CRASH = new Answer(500, "crash");

    private final Queue<Answer> answers = new ConcurrentLinkedQueue<>();
    private final List<String> requests = new CopyOnWriteArrayList<>();
    private HttpServer server;
    private Sampler sampler;

    @BeforeEach
    void startServer() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0, "/v1/", exchange -> {
            requests.add(exchange.getRequestURI() + " "
                    + exchange.getRequestHeaders().getFirst("Authorization") + " "
                    + new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            Answer answer = Objects.requireNonNullElse(answers.poll(), CRASH);
            exchange.sendResponseHeaders(answer.status(), 0);
            if (answer.body() != null) {
                exchange.getResponseBody().write(answer.body().getBytes(UTF_8));
                exchange.close();
            }
        });
        server.start();
        sampler = sampler(Duration.ofMinutes(1));
    }

    @AfterEach
    void stopServer() {
        server.stop(0);
    }

    @Test
    void thePlatformsSamplerIsLeftNoValueToTakeFromTheModel() {
        assertThat(new OpenAiWire(_ -> new byte[0], false, null, true).write(TEXT, 1, false))
                .contains("\"top_k\":-1", "\"repetition_penalty\":");
    }

    @Test
    void everySettingIsSentAndTheTokenIdsComeBack() {
        assertThat(complete(TEXT, WORDS))
                .isEqualTo(Reply.ofText("Q\nSearch:", " hello", new Reply.Tokens(List.of(1), List.of(2, 3))));
        assertThat(requests).containsExactly("""
                /v1/completions Bearer secret {"model":"tuned","prompt":"Q\\nSearch:","max_tokens":12,"temperature":0.7,"top_p":0.9,\
                "stop":["\\n"],"seed":5,"return_token_ids":true,"logprobs":0}""");
    }

    @Test
    void aChatCarriesImagesAndToolsAndLeavesUnsetSamplingToTheServer() {
        var chat = new Prompt.Chat(
                List.of(Message.of(Message.Role.USER, List.of(new Part.PageImage("a", 1, "png")))),
                List.of(Tool.of("t", "d", "{}")));

        Reply reply = complete(new Sampler.Request("m", chat, null, 5, null, "t", null), new Answer(200, """
                {"choices": [{"message": {"content": null, "reasoning": "why", "tool_calls": [{"function": {"name": "t", "arguments": {"a": 1}}}]}}]}"""));

        assertThat(reply)
                .isEqualTo(new Reply(
                        chat, Message.assistant("", "why", List.of(ToolCall.of("call_0", "t", "{\"a\":1}"))), null));
        assertThat(requests.getFirst())
                .startsWith("/v1/chat/completions")
                .contains(
                        "\"url\":\"data:image/png;base64,cG5n\"",
                        "\"detail\":\"high\"",
                        "\"function\":{\"name\":\"t\"}")
                .doesNotContain("temperature", "max_tokens");
    }

    @Test
    void pixelLimitsAreSentAsVllmTakesThem() {
        assertThat(new OpenAiWire(_ -> new byte[0], false, new PixelLimits(null, 4096L), false).write(TEXT, 1, false))
                .contains("\"mm_processor_kwargs\":{\"max_pixels\":4096}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"token_logprobs\": [-0.5, -2]}",
                "{\"content\": [{\"logprob\": -0.5, \"top_logprobs\": [{\"logprob\": -9}]}, {\"logprob\": -2}]}"
            })
    void logprobsOfEitherShapeAreKeptWithTheirTokens(String logprobs) {
        assertThat(complete(TEXT, twoTokensWith(logprobs)).tokens().logprobs()).containsExactly(-0.5f, -2f);
    }

    @ParameterizedTest
    @ValueSource(strings = {"null", "{\"token_logprobs\": [-0.5]}", "{\"token_logprobs\": [null, -2]}"})
    void logprobsThatDoNotMatchTheTokensAreLeftOut(String logprobs) {
        assertThat(complete(TEXT, twoTokensWith(logprobs)).tokens())
                .isEqualTo(new Reply.Tokens(List.of(1), List.of(2, 3)));
    }

    @Test
    void aVllmWithoutAToolParserFailsTheRunAndNotEachQuestion() {
        var refusal = new Answer(400, "{\"object\": \"error\", \"message\": \"auto needs --enable-auto-tool-choice\"}");

        assertThatThrownBy(() -> complete(TEXT, refusal))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("hermes");
    }

    @Test
    void rateLimitsAndServerErrorsAreRetried() {
        assertThat(complete(TEXT, new Answer(429, "slow down"), new Answer(503, "<html>"), CRASH, WORDS)
                        .message()
                        .text())
                .isEqualTo(" hello");
    }

    @Test
    void aServerThatFailsEveryRequestOrStaysDownIsAnOutage() {
        sampler = sampler(Duration.ofSeconds(2));
        assertThatThrownBy(() -> complete(TEXT))
                .isInstanceOf(OutageException.class)
                .hasMessageContaining("HTTP 500");

        server.stop(0);
        assertThatThrownBy(() -> complete(TEXT))
                .isInstanceOf(OutageException.class)
                .hasMessageContaining("The model server at http://127.0.0.1");
    }

    @Test
    void aServerThatFailsOneRequestAndAnswersOthersCostsOneQuestion() {
        complete(TEXT, WORDS);

        assertThatThrownBy(() -> complete(TEXT))
                .isInstanceOf(RequestFailedException.class)
                .hasMessageContaining("HTTP 500: crash");
    }

    @Test
    void butOneThatBreaksDownMidwayIsAnOutageFromTheSecondQuestionOn() {
        sampler = sampler(Duration.ofSeconds(3));
        complete(TEXT, WORDS);

        assertThatThrownBy(() -> complete(TEXT)).isInstanceOf(RequestFailedException.class);
        assertThatThrownBy(() -> complete(TEXT)).isInstanceOf(OutageException.class);
    }

    @Test
    void aServerThatWantsTheNewNameOfMaxTokensGetsIt() {
        complete(TEXT, new Answer(400, "{\"error\": {\"message\": \"Use 'max_completion_tokens' instead.\"}}"), WORDS);

        assertThat(requests.getLast()).contains("\"max_completion_tokens\":12").doesNotContain("\"max_tokens");
    }

    @ParameterizedTest
    @ValueSource(strings = {"<html>", "null", "{\"choices\": []}"})
    void soDoesAnAnswerThatCannotBeRead(String body) {
        assertThatThrownBy(() -> complete(TEXT, new Answer(200, body))).isInstanceOf(RequestFailedException.class);
    }

    @Test
    void soDoesAnAnswerThatNeverEnds() {
        var hurried = new Sampler.Request("m", TEXT.prompt(), null, 5, null, null, Duration.ofMillis(200));

        assertThatThrownBy(() -> complete(hurried, new Answer(200, null)))
                .isInstanceOf(RequestFailedException.TimedOut.class);
    }

    @Test
    void aLongPromptIsToldFromOtherRefusals() {
        assertThatThrownBy(() -> complete(
                        TEXT,
                        new Answer(
                                400,
                                "{\"error\": {\"message\": \"Too long.\", \"code\": \"context_length_exceeded\"}}")))
                .isInstanceOf(RequestFailedException.PromptTooLong.class)
                .hasMessage("Too long.");
    }

    @Test
    void aWrongKeyFailsTheRunAtOnceAndIsNotQuoted() {
        assertThatThrownBy(() -> complete(TEXT, new Answer(401, "{\"error\": {\"message\": \"Bad key secret.\"}}")))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageEndingWith("HTTP 401: Bad key ***.");
    }

    private static Answer twoTokensWith(String logprobs) {
        return new Answer(200, WORDS.body().replace("\"text\"", "\"logprobs\": " + logprobs + ", \"text\""));
    }

    private Reply complete(Sampler.Request request, Answer... script) {
        answers.addAll(List.of(script));
        return sampler.complete(request).reply();
    }

    private Sampler sampler(Duration outageLimit) {
        URI url = URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/v1/");
        var connection = new ServerConnection(
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build(),
                url,
                Optional.of("secret"),
                Duration.ofMinutes(1),
                outageLimit);
        return new OpenAiSampler(connection, new OpenAiWire(key -> key.getBytes(UTF_8), true, null, false));
    }

    /** A null body is one that never comes. */
    private record Answer(int status, String body) {}
}
