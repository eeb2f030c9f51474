package io.querysmith.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.testdata.SamplePdfs;
import io.querysmith.tests.operations.Requests;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Someone who has never used the command line goes through the console, in a workspace of their own. */
@ExtendWith(SharedPlatform.class)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ConsoleTest {
    private static final String MARKUP = "<img src=x onerror=alert(1)>";
    private static final int PAGES = 12;

    @TempDir
    static Path folder;

    private static Browser browser;
    private static Page page;
    private static NativeApi api;
    private static String signInLink;
    private static String questionSet;
    private static String run;

    @BeforeAll
    static void open(CommandLine querysmith) throws Exception {
        SmallRun.installModel(querysmith.home().resolve("models"));
        JsonNode up = querysmith.run("up", "--json").json();
        signInLink = up.get("console").asText();
        var operator = new NativeApi(up.get("url").asText(), up.get("api_key").asText());
        post(operator, "/v1/workspaces", Map.of("id", "newcomers"));
        api = new NativeApi(
                operator.url(),
                post(operator, "/v1/workspaces/newcomers/keys", Map.of("name", "first"))
                        .get("secret")
                        .asText());
        browser = new Browser(api.url());
        page = browser.page;
    }

    @AfterEach
    void nothingWasAmiss() {
        assertThat(browser.faults).isEmpty();
    }

    @AfterAll
    static void close() {
        if (browser != null) {
            browser.close();
        }
    }

    @Test
    @Order(1)
    void theLinkOfUpSignsInAndSoDoesAKeyByKeyboardAlone() {
        page.navigate(signInLink);
        browser.button("Sign out").click();
        browser.sees("Sign in");
        page.getByLabel("API key").pressSequentially("wrong\n");
        browser.sees("unknown or revoked");
        browser.photograph("sign-in");
        page.getByLabel("API key").pressSequentially(api.key() + "\n");
        browser.sees("No runs yet");
        browser.photograph("empty");

        page.keyboard().press("Tab");
        page.keyboard().press("Enter");
        page.keyboard().press("Tab");
        page.keyboard().press("Enter");
        browser.sees("Upload documents and questions");

        browser.link("Search").click();
        browser.sees("Nothing to search with yet");
        browser.link("Tuning").click();
        browser.sees("No jobs yet", "No finetunes yet");
    }

    @Test
    @Order(2)
    void anUploadSaysWhatIsWrongAndThenWhatWasUnderstood() throws IOException {
        String[] pages = IntStream.range(0, PAGES)
                .mapToObj("office cause%1$d cure%1$d tool%1$d"::formatted)
                .toArray(String[]::new);
        browser.link("Data").click();
        page.locator("[name=documents]").first().setInputFiles(new Path[] {
            Files.write(folder.resolve("manual.pdf"), SamplePdfs.of(pages)),
            Files.writeString(folder.resolve(MARKUP + ".md"), "office " + MARKUP),
            Files.writeString(folder.resolve("slides.pptx"), "slides")
        });
        page.locator("[name=questions]")
                .setInputFiles(Files.writeString(folder.resolve("wrong.csv"), "question;file;page\nWhy?;manual;99"));
        page.getByLabel("Name", new Page.GetByLabelOptions().setExact(true)).fill(MARKUP);
        browser.button("Upload").click();
        browser.sees("wrong.csv, line 2", "its last is 12");
        browser.photograph("upload");

        page.locator("[name=questions]").setInputFiles(Files.writeString(folder.resolve("questions.csv"), questions()));
        browser.button("Upload").click();
        browser.sees("What was understood", "left out: slides.pptx", MARKUP);
        browser.photograph("understood");
        questionSet = page.url();

        browser.link("manual.pdf, page 1").click();
        browser.sees("office cause0 cure0 tool0");
        page.waitForFunction("() => document.querySelector('main img').naturalWidth > 0");
        browser.link(MARKUP).click();
        browser.sees("2 documents", "13 pages", MARKUP + ".md");
        browser.photograph("corpus");
    }

    @Test
    @Order(3)
    void aRunIsWatchedToItsReport() throws IOException {
        start("quick", SmallRun.MODEL);
        run = page.url();
        browser.sees("You can close this page");
        browser.photograph("running");

        browser.seesTheRunEnd("succeeded");
        browser.sees("Report", "On 24 test questions", "Loss", "Measuring the systems");
        browser.photograph("report");
        assertThat(namesIn(browser.download(browser.link("The trained weights"))))
                .isEqualTo(Checkpoint.ADAPTER_FILES);
    }

    @Test
    @Order(4)
    void questionsAreGoneThroughAndExportedAsText() throws IOException {
        browser.link("Questions won and lost").click();
        page.getByLabel("System").selectOption("enriched");
        browser.button("Show").click();
        browser.sees("By enriched");
        browser.photograph("questions");
        assertThat(browser.download(browser.link("Export CSV")))
                .content(UTF_8)
                .hasLineCount(25)
                .contains("\"'=" + MARKUP)
                .doesNotContain("\"=");

        page.locator("tbody a").first().click();
        browser.sees(MARKUP, "Step 1: search", "It wrote", "The first ten hits");
        page.waitForFunction("() => document.querySelector('.evidence img').naturalWidth > 0");
        browser.photograph("question");
    }

    @Test
    @Order(5)
    void aQuestionIsSearchedBeforeAndAfterTraining() {
        page.navigate(run);
        browser.link("Try a search").click();
        page.getByLabel("Question", new Page.GetByLabelOptions().setExact(true))
                .pressSequentially("cure7 " + MARKUP + "\n");

        browser.sees("Before: question", "After: trained");
        assertThat(page.locator(".hits").allInnerTexts())
                .hasSize(2)
                .allMatch(hits -> hits.contains("manual.pdf, page 8") && hits.contains(MARKUP));
        browser.photograph("search");
    }

    @Test
    @Order(6)
    void runsFailAreCancelledAndAreCompared() {
        start("quick", "/no/such/model");
        browser.seesTheRunEnd("failed");
        browser.sees("The run failed", "start another");
        start("best", SmallRun.MODEL);
        browser.button("Cancel").click();
        browser.seesTheRunEnd("cancelled");

        String set = questionSet.substring(questionSet.lastIndexOf('/') + 1);
        String second = post(
                        api,
                        "/v1/runs",
                        Map.of(
                                "question_set",
                                set,
                                "model",
                                SmallRun.MODEL,
                                "recipe",
                                Map.of("training", Map.of("epochs", 1))))
                .get("id")
                .asText();
        page.navigate(api.url() + "/console/runs/" + second);
        browser.seesTheRunEnd("succeeded");
        browser.link("Runs").click();
        browser.sees("Compare the ticked runs");
        page.locator("[name=run]").all().forEach(box -> box.check());
        browser.photograph("runs");
        browser.button("Compare the ticked runs").click();
        browser.sees("Promoted, less the first run's", "+0.000");
        browser.photograph("compare");
    }

    @Test
    @Order(7)
    void jobsAndFinetunesShowTheirMetricsAndGiveTheirAdapters() throws IOException {
        String row = Json.write(Map.of(
                "messages",
                List.of(Map.of("role", "user", "content", "how"), Map.of("role", "assistant", "content", "cure1"))));
        String file = new Requests(api).upload("fine-tune", (row + "\n").repeat(10));
        String job = post(api, "/v1/fine_tuning/jobs", Map.of("model", SmallRun.MODEL, "training_file", file))
                .get("id")
                .asText();
        String finetune = post(
                        api, "/v1/tuning/finetunes", Map.of("name", "otters", "rank", 8, "base_model", SmallRun.MODEL))
                .get("finetune_id")
                .asText();
        var lesson = Map.of(
                "mode",
                "sft",
                "request",
                Map.of("skill", "query", "question", "how"),
                "target",
                Map.of("answer", "cure1"));
        post(api, "/v1/tuning/train_step", Map.of("finetune_id", finetune, "groups", List.of(lesson)));
        post(
                api,
                "/v1/tuning/finetunes/" + finetune + "/metrics",
                Map.of("step", 1, "metrics", Map.of("eval/accuracy", 0.75)));

        browser.link("Tuning").click();
        browser.sees("otters");
        browser.photograph("tuning");
        browser.link("otters").click();
        browser.sees("eval/accuracy", "0.75");
        assertThat(namesIn(browser.download(browser.link("Download the adapter"))))
                .isEqualTo(Checkpoint.ADAPTER_FILES);

        browser.link("Tuning").click();
        browser.link(job).click();
        browser.seesTheRunEnd("succeeded");
        browser.sees("Checkpoints", "Loss");
        browser.photograph("job");
        assertThat(namesIn(browser.download(browser.link("Download")))).isEqualTo(Checkpoint.ADAPTER_FILES);
    }

    @Test
    @Order(8)
    void aKeyIsMadeShownOnceAndRevoked() {
        browser.link("Keys").click();
        page.getByLabel("Name of a new key").fill(MARKUP);
        browser.button("Create the key").click();
        var made = new NativeApi(api.url(), page.locator("#secret").inputValue());
        browser.photograph("keys");
        post(made, "/v1/console-links", Map.of());

        browser.button("Revoke " + MARKUP).click();
        browser.sees("revoked");

        assertThat(page.content()).doesNotContain(made.key());
        assertThat(made.post("/v1/console-links", Map.of()).statusCode()).isEqualTo(401);
    }

    private static JsonNode post(NativeApi caller, String path, Object body) {
        return new Requests(caller).json("POST", path, body);
    }

    private static void start(String recipe, String model) {
        page.navigate(questionSet);
        page.locator("[value=" + recipe + "]").check();
        page.getByText("More settings").click();
        page.locator("[name=model]").fill(model);
        browser.button("Start the run").click();
        page.waitForURL("**/console/runs/*");
    }

    /** Those of the test begin as a formula does, and hold markup. */
    private static String questions() {
        return IntStream.range(0, 6 * PAGES)
                .mapToObj(row -> "%s office symptom%d %d;manual.pdf;%d;%s\n"
                        .formatted(
                                row < 4 * PAGES ? "how" : "=" + MARKUP,
                                row % PAGES,
                                100 + row,
                                row % PAGES + 1,
                                row < 3 * PAGES ? "train" : row < 4 * PAGES ? "dev" : "test"))
                .collect(joining("", "Question;File;Page;Split\n", ""));
    }

    private static List<String> namesIn(Path zip) throws IOException {
        try (var archive = new ZipFile(zip.toFile())) {
            return archive.stream().map(ZipEntry::getName).toList();
        }
    }
}
