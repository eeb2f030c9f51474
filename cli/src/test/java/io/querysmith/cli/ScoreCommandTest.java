package io.querysmith.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.querysmith.contracts.json.Json;
import io.querysmith.testdata.Golden;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScoreCommandTest {
    private final List<JsonNode> judged = new CopyOnWriteArrayList<>();
    private final AtomicInteger outages = new AtomicInteger();

    private volatile String judgment = "partial";

    @TempDir
    Path folder;

    private Cli cli;
    private HttpServer judge;
    private Path answers;

    @BeforeEach
    void writeFilesAndStartJudge() throws IOException {
        cli = new Cli(folder);
        Files.writeString(cli.data.resolve("questions.jsonl"), """
                {"id": "a", "question": "Who?", "answer_variants": [["Ada"]], "evidence": ["x.pdf:1"], "domain": "law"}
                {"id": "b", "question": "When?", "answer_variants": [["noon"]], "evidence": ["x.pdf:1", "x.pdf:2"]}
                {"id": "c", "question": "Where?", "answer_variants": [["Oslo"]], "evidence": ["x.pdf:1", "y.pdf:1"]}
                {"id": "d", "question": "Where?", "answer_variants": [["Rome"]], "document_category": "maps"}
                """);
        answers = Files.writeString(folder.resolve("mine.jsonl"), """
                {"question": " Who? ", "answer": "ada", "citations": [{"file": "x.pdf", "page": 1}, "x.pdf"], "iterations": 1}
                {"id": "b", "answer": ["12:00"], "search_history": [{}, {}, {}], "iterations": 4}
                {"id": "c", "question": "Where?", "answer": [], "iterations": 5}
                {"id": "d", "question": "Where?", "answer": ["Rome"], "iterations": 3}
                """);
        judge = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        judge.createContext("/v1/chat/completions", this::answerAsJudge);
        judge.start();
    }

    @AfterEach
    void stopJudge() {
        judge.stop(0);
    }

    @Test
    void answersAreScoredOverallAndByGroup() {
        Cli.Outcome outcome = score(answers, "--by-category", "--by-domain", "--json");

        JsonNode card = outcome.json().get("mine");
        assertThat(outcome.err()).isEmpty();
        Golden.assertSame(card.get("overall"), Json.read("""
                {"n": 4, "accuracy": 0.5, "mean_anls": 0.5, "mean_semantic": 0.5, "semantic_ci": null, "doc_f1": 0.25,
                 "page_f1": 0.25, "kuiper_stat": 0.5, "kuiper_degenerate": false, "wasted_effort_ratio": 2,
                 "mean_steps_correct": 2, "mean_steps_incorrect": 4}""", JsonNode.class));
        assertThat(card.get("by_hop_type").fieldNames())
                .toIterable()
                .containsExactly("cross_doc", "cross_page", "single");
        assertThat(card.at("/by_hop_type/cross_doc/wasted_effort_ratio").isNull())
                .isTrue();
        assertThat(card.at("/by_category/maps/n").asInt()).isEqualTo(1);
        assertThat(card.at("/by_domain/Unknown/n").asInt()).isEqualTo(3);
    }

    @Test
    void aComparisonPutsTheBestFirstAndWarnsOfWhatFlattersIt() throws IOException {
        Path picky = Files.writeString(folder.resolve("picky.jsonl"), """
                {"question": "Who?", "answer": "Ada", "citations": [{"file": "x.pdf", "page": "1"}]}
                {"question": "Who?", "answer": "Ada"}
                {"question": "Why?", "answer": "So"}
                """);

        Cli.Outcome outcome = score(answers, picky, "--compare");

        assertThat(outcome.out()).containsSubsequence("overall", "picky", "100.0%", "mine", "50.0%");
        assertThat(outcome.err())
                .contains(
                        "omits 3 of the 4",
                        "line 2: this is a duplicate",
                        "line 3: this question is not",
                        "line 1: a citation's 'page'");
    }

    @Test
    void theJudgeIsAskedOnlyWhereSpellingCannotTellAndIsRetried() {
        outages.set(1);

        JsonNode overall = judge().json().at("/mine/overall");

        assertThat(judged)
                .singleElement()
                .satisfies(request ->
                        assertThat(request.at("/messages/1/content").asText()).contains("When?", "12:00", "noon"));
        assertThat(overall.get("accuracy").asDouble()).isEqualTo(0.75);
        assertThat(overall.get("mean_semantic").asDouble()).isCloseTo(2.5 / 4 / 0.98, within(1e-9));
        assertThat(overall.get("semantic_ci")).hasSize(2);
    }

    @Test
    void aReplyWithNoGradeCostsOneJudgmentAndIsWarnedOf() {
        judgment = "splendid";

        Cli.Outcome outcome = judge();

        assertThat(outcome.json().at("/mine/overall/accuracy").asDouble()).isEqualTo(0.5);
        assertThat(outcome.err()).contains("gave no grade", "line 2");
    }

    @Test
    void aJudgesOutageIsReportedAndNotScored() {
        outages.set(Integer.MAX_VALUE);

        Cli.Outcome outcome = judge();

        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err()).contains("nothing is scored", "429");
    }

    @Test
    void accentsAreComparedAsWrittenAndAMereDifferenceInEncodingIsWarnedOf() throws IOException {
        String line = "{\"question\": \"Who?\", \"%s\": \"%s\"}";
        Files.writeString(cli.data.resolve("questions.jsonl"), line.formatted("answers", "Zoe\u0308"));
        Path same = Files.writeString(folder.resolve("same.jsonl"), line.formatted("answer", "Zoe\u0308"));
        Path composed = Files.writeString(folder.resolve("composed.jsonl"), line.formatted("answer", "Zo\u00eb"));

        Cli.Outcome outcome = score(same, composed, "--json");

        assertThat(outcome.json().at("/same/overall/mean_anls").asDouble()).isEqualTo(1);
        assertThat(outcome.err()).contains("composed.jsonl, line 1", "NFC").doesNotContain("same.jsonl");
    }

    @Test
    void theJudgeHasNoDefault() {
        assertThat(score(answers, "--semantic").err()).contains("--judge-base-url");
        assertThat(score(answers, "--judge-model", "m").err()).contains("need --semantic");
    }

    @Test
    void questionsWithoutGoldAnswersAreRefused() throws IOException {
        cli.writeQuestions(3);

        assertThat(score(answers).err()).contains("nothing can be scored");
    }

    private Cli.Outcome judge() {
        String url = "http://127.0.0.1:" + judge.getAddress().getPort() + "/v1/";
        return score(
                answers,
                "--semantic",
                "--judge-model",
                "m",
                "--judge-base-url",
                url,
                "--judge-api-key",
                "key",
                "--judge-patience",
                "3",
                "--json");
    }

    private Cli.Outcome score(Object... arguments) {
        return cli.run(Stream.concat(Stream.of("score", "--dataset", cli.data), Arrays.stream(arguments))
                .toArray());
    }

    private void answerAsJudge(HttpExchange exchange) throws IOException {
        try (exchange) {
            boolean known = "Bearer key".equals(exchange.getRequestHeaders().getFirst("Authorization"));
            JsonNode request = Json.mapper().readTree(exchange.getRequestBody());
            if (!known || outages.getAndDecrement() > 0) {
                exchange.sendResponseHeaders(known ? 429 : 401, -1);
                return;
            }
            judged.add(request);
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write("""
                    {"choices": [{"message": {"tool_calls": [{"function": {"arguments": "{\\"judgment\\": \\"%s\\"}"}}]}}]}
                    """.formatted(judgment).getBytes(UTF_8));
        }
    }
}
