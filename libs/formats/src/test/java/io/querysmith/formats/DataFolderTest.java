package io.querysmith.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.testdata.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DataFolderTest {

    @TempDir
    private Path folder;

    @Test
    void documentsAloneAreGivenSyntheticQuestionsAndAWarning() throws IOException {
        Files.copy(SharedData.path("data/tldr/pages.jsonl"), folder.resolve("pages.jsonl"));

        DataFolder data = DataFolder.read(folder, 1);

        assertThat(data.questions().requireEnoughForARun().questions()).allMatch(Question::synthetic);
        assertThat(data.warnings()).anyMatch(warning -> warning.contains("no file named questions, so synthetic"));
        assertThat(DataFolder.read(folder, 1)).isEqualTo(data);
    }

    @Test
    void besideRealQuestionsASyntheticOneOnlyTeaches() throws IOException {
        Files.writeString(
                folder.resolve("pages.jsonl"),
                "{\"file\": \"a\", \"page_number\": 1, \"total_pages\": 1, \"text\": \"words\"}");
        Files.write(
                folder.resolve("questions.jsonl"),
                IntStream.range(0, 60)
                        .mapToObj(n -> "{\"question\": \"Fault %d?\", \"evidence\": \"a:1\", \"synthetic\": %s%s}"
                                .formatted(n, n >= 20, n == 59 ? ", \"split\": \"test\"" : ""))
                        .toList());

        DataFolder data = DataFolder.read(folder, 1);

        assertThat(data.questions().questions())
                .filteredOn(Question::synthetic)
                .hasSize(40)
                .allMatch(each -> each.split() == Split.TRAIN);
        assertThat(data.questions().count(Split.TEST)).isEqualTo(4);
        assertThat(data.warnings()).singleElement().asString().contains("1 synthetic questions are moved to train");
    }

    @ParameterizedTest
    @CsvSource({
        "nl2bash, 2186, 2554, 393, 983",
        "tldr, 934, 4920, 656, 984",
        "tatqa, 555, 1416, 252, 1663",
        "mmlongbench, 904, 113, 31, 59"
    })
    void publicDataSetsAreReadWithTheirOwnSplits(String name, int pages, int train, int dev, int test) {
        DataFolder data = DataFolder.read(SharedData.path("data/" + name), Run.DEFAULT_SEED);

        assertThat(data.pages()).hasSize(pages);
        assertThat(Split.values()).extracting(data.questions()::count).containsExactly(train, dev, test);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            questions.jsonl                        | pages.jsonl is missing
            docs/talk.pptx questions.jsonl         | of other kinds: docs/talk.pptx
            a.md questions.csv questions.xlsx      | may hold the questions. Keep one
            a.md questions.ods                     | questions.ods
            qrels/test.tsv queries.jsonl           | corpus.jsonl is missing
            """)
    void aFolderThatLacksAFileOrHasItTwiceSaysWhich(String files, String message) throws IOException {
        for (String file : files.split(" ")) {
            Files.createDirectories(folder.resolve(file).getParent());
            Files.writeString(
                    folder.resolve(file),
                    "{\"question\": \"Why?\", \"evidence\": \"a:1\"}".substring(file.endsWith("ods") ? 1 : 0));
        }

        assertThatThrownBy(() -> DataFolder.read(folder, 1))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aMissingFolderIsNamed() {
        assertThatThrownBy(() -> DataFolder.read(folder.resolve("absent"), 1))
                .hasMessageContaining("absent does not exist");
    }

    @Test
    void whatIsIgnoredOrCannotBeFoundIsWarnedOf() throws IOException {
        Files.writeString(folder.resolve("Pages.JSONL"), """
                {"file": "a", "page_number": 1, "total_pages": 2, "text": "words"}
                {"file": "a", "page_number": 2, "total_pages": 2}
                """);
        Files.writeString(folder.resolve("questions.jsonl"), "{\"question\": \"Why?\", \"evidence\": \"a:1\"}");
        Files.createFile(folder.resolve("questions.csv"));

        DataFolder data = DataFolder.read(folder, 1);

        assertThat(data.documents()).isEqualTo(1);
        assertThat(data.warnings())
                .satisfiesExactly(
                        first -> assertThat(first).contains("page 2 of 'a'"),
                        second -> assertThat(second).contains("questions.csv is ignored"));
    }
}
