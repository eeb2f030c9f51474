package io.querysmith.cli;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.cli.Cli.Outcome;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands that need no server. */
class LocalCommandsTest {

    private Cli cli;

    @BeforeEach
    void makeData(@TempDir Path folder) throws IOException {
        cli = new Cli(folder);
    }

    @Test
    void checkPrintsWhatWasUnderstoodAndTouchesNoHome() {
        JsonNode result = cli.run("check", cli.data, "--json").json();

        assertThat(result.fieldNames())
                .toIterable()
                .containsExactly("documents", "pages", "questions", "warnings", "language");
        assertThat(result.get("pages").asInt()).isEqualTo(2);
        assertThat(result.at("/questions/0").fieldNames())
                .toIterable()
                .containsExactly("id", "question", "answers", "evidence", "split");
        assertThat(cli.home).doesNotExist();
    }

    @Test
    void checkWarnsOfAFolderTooSmallToRun() throws IOException {
        cli.writeQuestions(3);

        Outcome outcome = cli.run("check", cli.data);

        assertThat(outcome.status()).isZero();
        assertThat(outcome.err()).startsWith("warning: ").contains("too few questions");
    }

    @Test
    void aBrokenLineGetsOneMessageAndStatusTwo() throws IOException {
        Files.writeString(cli.data.resolve("pages.jsonl"), "{\"file\": \n", APPEND);

        Outcome outcome = cli.run("check", cli.data, "--json");

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err()).hasLineCount(1).contains("pages.jsonl, line 3");
    }

    @Test
    void searchCountsEveryMatchAndPrintsTheBest() {
        JsonNode result = cli.run("search", cli.data, "reset printer", "--top-k", 1, "--json")
                .json();

        assertThat(result.fieldNames()).toIterable().containsExactly("query", "total", "hits");
        assertThat(result.get("total").asInt()).isEqualTo(2);
        assertThat(result.get("hits")).hasSize(1);
        assertThat(result.at("/hits/0").fieldNames()).toIterable().containsExactly("file", "page_number", "score");
        assertThat(result.at("/hits/0/page_number").asInt()).isEqualTo(2);
    }

    @Test
    void searchAnswersEachQueryOfAFileOnALineAndNeedsNoQuestions() throws IOException {
        Files.delete(cli.data.resolve("questions.jsonl"));
        Path queries = Files.writeString(cli.data.resolve("queries.jsonl"), """
                {"query": "password"}
                {"query": ""}
                {"query": "\\"title:( AND"}
                """);

        Outcome outcome = cli.run("search", cli.data, "--queries", queries, "--json");

        assertThat(outcome.out()).hasLineCount(3).contains("{\"query\":\"\",\"total\":0,\"hits\":[]}");
    }

    @Test
    void searchWantsOneSourceOfQueriesAndAPositiveDepth() {
        assertThat(cli.run("search", cli.data).status()).isEqualTo(2);
        assertThat(cli.run("search", cli.data, "a", "--queries", "b").status()).isEqualTo(2);
        assertThat(cli.run("search", cli.data, "a", "--top-k", 0).err()).contains("--top-k");
    }

    @Test
    void statusAndDownAreHarmlessWhenNothingRuns() {
        assertThat(cli.run("status", "--json").json().get("processes")).isEmpty();
        assertThat(cli.run("down")).isEqualTo(new Outcome(0, "", "The platform was not running.\n"));
        assertThat(cli.home).doesNotExist();
    }

    @Test
    void upOnABusyPortGetsOneMessage() throws IOException {
        try (var busy = new ServerSocket(0, 1, InetAddress.ofLiteral("127.0.0.1"))) {
            cli.environment.put("QUERYSMITH_PORT", Integer.toString(busy.getLocalPort()));

            Outcome outcome = cli.run("up");

            assertThat(outcome.status()).isEqualTo(2);
            assertThat(outcome.err()).hasLineCount(1).contains("Port " + busy.getLocalPort(), "QUERYSMITH_PORT");
        }
    }

    @Test
    void logsShowsTheEndOfTheNamedLog() throws IOException {
        Files.writeString(
                Files.createDirectories(cli.home.resolve("logs")).resolve("gateway.log"), "one\ntwo\nthree\n");

        assertThat(cli.run("logs", "gateway", "-n", 2).out()).isEqualTo("two\nthree\n");
        assertThat(cli.run("logs").out()).startsWith("gateway         | one\n");
        assertThat(cli.run("logs", "gatway").err()).contains("no process 'gatway'");
    }

    @ParameterizedTest
    @CsvSource({"QUERYSMITH_PORT, http", "QUERYSMITH_PORT, 70000", "QUERYSMITH_URL, 127.0.0.1:1"})
    void aMalformedSettingIsNamed(String name, String value) {
        cli.environment.put(name, value);

        Outcome outcome = cli.run("runs", "list");

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains(name + " is '" + value + "'");
    }

    @Test
    void helpSucceedsAndAMissingCommandIsBadUsage() {
        assertThat(cli.run("runs", "export", "--help").out()).contains("--out");
        assertThat(cli.run().status()).isEqualTo(2);
        assertThat(cli.run("runs").status()).isEqualTo(2);
        assertThat(cli.run("chek").err()).contains("Did you mean", "check");
    }
}
