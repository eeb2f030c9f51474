package io.querysmith.kit.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.search.Embedding;
import io.querysmith.contracts.search.EncoderRef;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One stand-in plays a hosted encoder and the trainer, under two paths. */
class EmbeddersTest {
    private static final String SECRET = "the-services-own-long-secret";
    private static final EncoderRef BASE = new EncoderRef("base", "", "query: ");
    private static final String TWO_VECTORS = """
            {"data": [{"index": 1, "embedding": [0, 2]}, {"index": 0, "embedding": "%s"}]}""".formatted(Embedding.of(1, 0).base64());

    private final List<String> received = new CopyOnWriteArrayList<>();
    private HttpServer server;
    private volatile UnaryOperator<String> answer = _ -> TWO_VECTORS;

    private record Settings(URI trainerUrl, Optional<URI> url, Optional<String> apiKey, Duration timeout)
            implements EncoderConfig {}

    @BeforeEach
    void start() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            received.add(String.join(
                    " ",
                    exchange.getRequestURI().getPath(),
                    exchange.getRequestHeaders().getFirst("Authorization"),
                    new String(exchange.getRequestBody().readAllBytes(), UTF_8)));
            String body = answer.apply(received.getLast());
            exchange.sendResponseHeaders(body.contains("error") ? 400 : 200, 0);
            exchange.getResponseBody().write(body.getBytes(UTF_8));
            exchange.close();
        });
        server.start();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void aHostedEncoderIsSentOnlyOpenAisFieldsAndItsOwnKeyAndMayAnswerInEitherFormat() {
        assertThat(embed(BASE)).containsExactly(Embedding.of(1, 0), Embedding.of(0, 2));
        assertThat(received).containsExactly("""
                /hosted/embeddings Bearer its-key {"model":"base","input":["query: a","query: b"],"encoding_format":"base64"}""");
    }

    @Test
    void aTunedEncoderIsTheTrainers() {
        embed(BASE.tunedAs("ckpt_0a"));

        assertThat(received)
                .singleElement()
                .asString()
                .startsWith("/trainer/embeddings Bearer " + SECRET)
                .contains("ckpt_0a", "query: a", "\"truncate\":false");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<html>",
                "{\"data\": []}",
                "{\"data\": [{\"index\": 0, \"embedding\": [1]}, {\"index\": 1, \"embedding\": [0]}]}"
            })
    void anAnswerThatCannotBeSearchedIsRefused(String body) {
        answer = _ -> body;

        assertThatThrownBy(() -> embed(BASE))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("encoder's");
    }

    @Test
    void aServerThatStandsInForTheTrainersModelMustGiveItsVectors() {
        var encoder = new EncoderRef("base", "rev", "");
        answer = request -> vector(request.startsWith("/hosted") ? "0, 1" : "1, 0");
        assertThatThrownBy(() -> embedder(Embedders.IfTooLong.REFUSE).embed(encoder, List.of("page")))
                .hasMessageContaining("gives other vectors");
        assertThat(received).noneMatch(request -> request.contains("page"));

        answer = request -> vector(request.startsWith("/hosted") ? "2, 0.01" : "1, 0");
        assertThat(embedder(Embedders.IfTooLong.REFUSE).embed(encoder, List.of("page")))
                .containsExactly(Embedding.of(2, 0.01f));
    }

    @Test
    void aQuestionThatTheServerFindsTooLongIsShortenedAndAPageIsNot() {
        answer = request -> request.contains("end")
                ? "{\"error\": {\"message\": \"Beyond the maximum context length\"}}"
                : vector("1");
        List<String> texts = List.of("the beginning and then its end");

        assertThat(embedder(Embedders.IfTooLong.TRUNCATE).embed(BASE, texts)).hasSize(1);
        assertThat(received.getLast()).contains("query: the beginning");
        assertThatThrownBy(() -> embedder(Embedders.IfTooLong.REFUSE).embed(BASE, texts))
                .isInstanceOf(RequestFailedException.PromptTooLong.class);
    }

    @Test
    void aHostedEncoderNeedsItsUrl() {
        var settings = new Settings(
                URI.create("http://127.0.0.1:" + server.getAddress().getPort()),
                Optional.empty(),
                Optional.empty(),
                Duration.ofMinutes(1));

        assertThatThrownBy(() -> new Embedders(settings, Optional.empty())
                        .of(Embedders.IfTooLong.REFUSE, Duration.ofSeconds(5))
                        .embed(BASE, List.of("a")))
                .hasMessageContaining("QUERYSMITH_ENCODER_URL is not set");
    }

    private static String vector(String numbers) {
        return "{\"data\": [{\"index\": 0, \"embedding\": [%s]}]}".formatted(numbers);
    }

    private List<Embedding> embed(EncoderRef encoder) {
        return embedder(Embedders.IfTooLong.REFUSE).embed(encoder, List.of("a", "b"));
    }

    private Embedder embedder(Embedders.IfTooLong ifTooLong) {
        URI root = URI.create("http://127.0.0.1:" + server.getAddress().getPort());
        var settings = new Settings(
                root.resolve("/trainer"),
                Optional.of(root.resolve("/hosted")),
                Optional.of("its-key"),
                Duration.ofMinutes(1));
        return new Embedders(settings, Optional.of(SECRET)).of(ifTooLong, Duration.ofSeconds(5));
    }
}
