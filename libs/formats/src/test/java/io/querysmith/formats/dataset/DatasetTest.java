package io.querysmith.formats.dataset;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.data.Evidence;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.formats.hub.Hub;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The Parquet files were written by PyArrow, as the hub's are. */
class DatasetTest {
    private static final List<Question> PARQUET_QUESTIONS = List.of(
            new Question(
                    "dev/0",
                    "Who signed the lease for the café?",
                    List.of(List.of("Ada", "Grace"), List.of("both")),
                    List.of(new Evidence("lease.pdf", 2), new Evidence("annex.pdf", 1)),
                    Split.DEV,
                    "contract",
                    "legal"),
            new Question("dev/1", "How long is the pier?", List.of(), List.of(), Split.DEV, null, "harbour"));

    private final StandInHub hub = new StandInHub();

    @TempDir
    Path folder;

    DatasetTest() throws IOException {}

    @AfterEach
    void stopHub() {
        hub.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"snappy.parquet", "zstd.parquet"})
    void aParquetFileIsReadWithItsNestedLists(String name) throws IOException {
        assertThat(open(Files.write(folder.resolve(name), resource(name))).questions("dev"))
                .isEqualTo(PARQUET_QUESTIONS);
    }

    @Test
    void aDamagedParquetFileIsNamed() throws IOException {
        Dataset dataset =
                open(Files.write(folder.resolve("torn.parquet"), Arrays.copyOf(resource("snappy.parquet"), 300)));

        assertThatThrownBy(() -> dataset.questions("dev"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("torn.parquet is not Parquet");
    }

    @Test
    void aJsonArrayWithoutSplitsIsTakenWhole() throws IOException {
        Dataset dataset = open(Files.writeString(folder.resolve("mine.json"), """
                [
                  {"question": "Who?", "answers": ["Ada"], "answer_locations": {"document": ["a.pdf"], "page": [3]}},
                  {"question": "When?"}
                ]"""));

        assertThat(dataset.splits()).isEmpty();
        assertThat(dataset.questions("test"))
                .extracting(Question::id, Question::evidence)
                .containsExactly(tuple("q_0", List.of(new Evidence("a.pdf", 3))), tuple("q_1", List.of()));
    }

    @Test
    void aFolderGivesItsQuestionsBySplitAndItsPdfs() throws IOException {
        Files.writeString(folder.resolve("questions.jsonl"), """
                {"id": "a", "question": "Who?"}
                {"id": "b", "question": "When?", "split": "validation"}
                """);
        Path pdf =
                Files.createFile(Files.createDirectory(folder.resolve("pdfs")).resolve("lease.pdf"));
        Dataset dataset = open(folder);

        assertThat(dataset.questions("train")).extracting(Question::id).containsExactly("a");
        assertThat(dataset.questions("dev")).extracting(Question::id).containsExactly("b");
        assertThat(dataset.pdf("lease.pdf")).isEqualTo(pdf);
        assertThatThrownBy(() -> dataset.questions("test"))
                .hasMessageEndingWith("has no split 'test'. Set --split to train or dev.");
    }

    @Test
    void aBrokenLineIsNamedWhereItBegins() throws IOException {
        Dataset dataset = open(Files.writeString(
                folder.resolve("q.jsonl"), "{\"question\": \"a\"}\n{\"question\": \"b\"\n{\"question\": \"c\"}"));

        assertThatThrownBy(() -> dataset.questions("dev"))
                .hasMessageContaining("q.jsonl, line 2: what begins here is not valid JSON");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "questions", "data/questions.jsonl", "src/typo", "../up"})
    void aMistypedPathIsNotSentToTheHub(String name) {
        assertThatThrownBy(() -> open(name)).hasMessageContaining("does not exist");
        assertThat(hub.requests).isEmpty();
    }

    @Test
    void onlyTheWantedFilesOfAHubDataSetAreFetchedAndOnlyTheHubSeesTheToken() throws IOException {
        publish();
        hub.faults.set(1);

        Dataset dataset = open(StandInHub.NAME);

        assertThat(dataset.splits()).containsExactly(Split.TRAIN, Split.DEV);
        assertThat(dataset.questions("dev")).isEqualTo(PARQUET_QUESTIONS);
        assertThat(dataset.pdf("lease #1.pdf")).hasFileName("lease #1.pdf").hasContent("lease");
        assertThat(hub.requests)
                .contains("/api/datasets/team/papers Bearer secret", "/data/dev-00000-of-00001.parquet")
                .noneMatch(request -> request.contains("train"));
    }

    @Test
    void whatWasFetchedOnceIsThereWhileTheHubIsAway() throws IOException {
        publish();
        open(StandInHub.NAME).questions("dev");
        hub.faults.set(Integer.MAX_VALUE);

        assertThat(open(StandInHub.NAME).questions("dev")).isEqualTo(PARQUET_QUESTIONS);
    }

    @Test
    void linkedPdfsAreFetchedButNeverFromDiskOrOutOfTheCache() throws IOException {
        publish();
        hub.files.put("elsewhere", "annex".getBytes(UTF_8));
        hub.files.put(
                "documents/links.jsonl", """
                {"document": "annex.pdf", "url": "%1$s/elsewhere"}
                {"document": "../../out.pdf", "url": "%1$s/elsewhere"}
                {"document": "local.pdf", "url": "%2$s"}
                """.formatted(
                        hub.storage(), folder.resolve("local.pdf").toUri()).getBytes(UTF_8));

        Dataset dataset = open(StandInHub.NAME);

        assertThat(dataset.pdf("annex.pdf")).hasFileName("annex.pdf").hasContent("annex");
        assertThatThrownBy(() -> dataset.pdf("../../out.pdf")).hasMessageContaining("unsafe name");
        assertThatThrownBy(() -> dataset.pdf("local.pdf")).hasMessageContaining("only http");
    }

    @Test
    void anUnknownDataSetIsBadInput() {
        assertThatThrownBy(() -> open("team/absent"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("HF_TOKEN");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"items\": [{\"question_id\": \"a\"},\n{\"question_id\": 7}]}",
                "[{\"id\": \"a\"}, {\"question_id\": \"7\", \"id\": \"x\"}]"
            })
    void aSplitFileGivesItsIds(String json) throws IOException {
        assertThat(SplitFile.read(Files.writeString(folder.resolve("split.json"), json)))
                .containsExactly("a", "7");
    }

    @Test
    void aSplitFileThatIsMissingOrHasNoIdsIsAnError() throws IOException {
        Path other = Files.writeString(folder.resolve("other.json"), "{\"questions\": [\"a\"]}");

        assertThatThrownBy(() -> SplitFile.read(other)).hasMessageContaining("names no questions");
        assertThatThrownBy(() -> SplitFile.read(folder.resolve("absent.json"))).hasMessageContaining("does not exist");
    }

    private void publish() throws IOException {
        hub.files.put("data/dev-00000-of-00001.parquet", resource("snappy.parquet"));
        hub.files.put("data/train-00000-of-00001.parquet", resource("zstd.parquet"));
        hub.files.put("data/documents/lease #1.pdf", "lease".getBytes(UTF_8));
    }

    private Dataset open(Object name) throws IOException {
        return Dataset.open(name.toString(), new Hub(hub.endpoint(), Optional.of("secret"), folder.resolve(".cache")));
    }

    private static byte[] resource(String name) throws IOException {
        try (InputStream input = DatasetTest.class.getResourceAsStream(name)) {
            return input.readAllBytes();
        }
    }
}
