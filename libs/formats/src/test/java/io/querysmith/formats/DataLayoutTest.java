package io.querysmith.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.querysmith.contracts.data.Evidence;
import io.querysmith.contracts.data.Page;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.testdata.Zips;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The shapes that a data folder comes in. */
class DataLayoutTest {
    private static final Map<String, String> FILES = Map.of(
            "docs/Übersicht.md", "One\fTwo",
            "docs/2023/notes.txt", "Old",
            "docs/2024/notes.txt", "New",
            "questions.csv", """
                    question,document,page
                    All?,übersicht,
                    Old?,docs\\2023\\notes.txt,1
                    """);

    @TempDir
    Path folder;

    @Test
    void evidenceNamesADocumentAsPeopleWouldAndMayMeanAllOfIt() throws IOException {
        DataFolder data = read(FILES);

        assertThat(data.pages())
                .extracting(Page::file)
                .containsExactly("2023/notes.txt", "2024/notes.txt", "Übersicht.md", "Übersicht.md");
        assertThat(data.questions().questions())
                .extracting(Question::evidence)
                .containsExactly(
                        List.of(new Evidence("Übersicht.md", 1), new Evidence("Übersicht.md", 2)),
                        List.of(new Evidence("2023/notes.txt", 1)));
        assertThat(data.warnings())
                .singleElement()
                .asString()
                .contains("1 of the questions name a document without a page");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, NFD, ''", "IBM437, NFC, my data/", "UTF-8, NFC, ./"})
    void aZipGivesWhatItsFolderDoes(String ofNames, Normalizer.Form form, String prefix) throws IOException {
        Map<String, String> entries =
                new HashMap<>(Map.of("__MACOSX/._docs", "litter", prefix + "~$questions.xlsx", "lock"));
        FILES.forEach((path, text) -> entries.put(prefix + Normalizer.normalize(path, form), text));
        Path zip = Files.write(folder.resolve("data.zip"), Zips.of(Charset.forName(ofNames), entries));

        DataFolder packed = DataFolder.read(zip, 1);

        assertThat(packed.pages()).isEqualTo(read(FILES).pages());
        assertThat(packed.questions().questions())
                .isEqualTo(read(FILES).questions().questions());
    }

    @Test
    void aNameThatTwoDocumentsShareIsRefusedWithBoth() {
        Map<String, String> files = new HashMap<>(FILES);
        files.put("questions.csv", "question,document\nWhich?,notes.txt");

        assertThatThrownBy(() -> read(files)).hasMessageContaining("may be any of 2023/notes.txt, 2024/notes.txt");
    }

    @Test
    void whatIsNotSearchedIsNamed() throws IOException {
        Map<String, String> files = new HashMap<>(FILES);
        files.putAll(Map.of(
                "README.md",
                "About",
                "docs/talk.pptx",
                "slides",
                "docs/broken.docx",
                "no ZIP",
                "docs/photo.txt",
                "ab\0\1"));

        assertThat(String.join("\n", read(files).warnings()))
                .contains(
                        "not searched: README.md",
                        "left out: docs/talk.pptx",
                        "broken.docx is left out: it is broken",
                        "photo.txt is left out");
    }

    @Test
    void evidenceInAFileThatIsNotReadOrInAnotherFolderIsWarnedOf() throws IOException {
        DataFolder data = read(Map.of(
                "2024/report.md", "New",
                "2023/report.doc", "Old",
                "questions.csv", "question,document\nA?,2023/report\nB?,2022/report.md\nC?,report"));

        assertThat(data.questions().questions()).extracting(Question::question).containsExactly("B?", "C?");
        assertThat(String.join("\n", data.warnings()))
                .contains("left out too: 1 in all", "'2022/report.md' for 2024/report.md");
    }

    @Test
    void aBeirFolderHasItsSplitsFromItsQrels() throws IOException {
        DataFolder data = read(Map.of(
                "corpus.jsonl",
                        "{\"_id\": \"d1\", \"title\": \"Title\", \"text\": \"Body\"}\n{\"_id\": 2, \"text\": \"Other\"}",
                "queries.jsonl",
                        "{\"_id\": \"a\", \"text\": \"A?\"}\n{\"_id\": \"b\", \"text\": \"B?\"}\n{\"_id\": \"c\", \"text\": \"C?\"}",
                "qrels/train.tsv", "query-id\tcorpus-id\tscore\na\td1\t1\na\t2\t2\nc\t2\t0\n",
                "qrels/test.tsv", "query-id\tcorpus-id\tscore\nb\t2\t1\nb\tgone\t1\n"));

        assertThat(data.pages()).containsExactly(new Page("d1", 1, 1, "Title\nBody"), new Page("2", 1, 1, "Other"));
        assertThat(data.questions().questions())
                .extracting(
                        Question::id,
                        Question::split,
                        question -> question.evidence().size())
                .containsExactly(tuple("a", Split.TRAIN, 2), tuple("b", Split.TEST, 1));
        assertThat(String.join("\n", data.warnings()))
                .contains("not there, and are left out: 3", "1 queries have no relevant document");
    }

    @Test
    void zipsAndFoldersThatGoTooDeepOrOutsideAreRefused() throws IOException {
        byte[] nested = Zips.of(Map.of("a.md", "text"));
        for (int level = 0; level < 3; level++) {
            nested = Zips.of(Map.of("inner.zip", nested));
        }
        Path deep = Files.write(folder.resolve("deep.zip"), nested);
        Path climbing = Files.write(folder.resolve("climbing.zip"), Zips.of(Map.of("../a.md", "text")));

        assertThatThrownBy(() -> DataFolder.read(deep, 1)).hasMessageContaining("inside 3 others");
        assertThatThrownBy(() -> DataFolder.read(climbing, 1)).hasMessageContaining("outside the archive");
        assertThatThrownBy(() -> read(Map.of("d/".repeat(40) + "a.md", "text")))
                .hasMessageContaining("more than 32 deep");
    }

    /** Names with accents go through a ZIP's bytes, since a test's JVM may have no locale that can write them. */
    private DataFolder read(Map<String, String> files) throws IOException {
        Path data = Files.createTempDirectory(folder, "data");
        for (Map.Entry<String, String> file : files.entrySet()) {
            boolean isPlain = file.getKey().matches("\\p{ASCII}+");
            Path target = data.resolve(isPlain ? file.getKey() : "docs/accents.zip");
            Files.createDirectories(target.getParent());
            Files.write(
                    target,
                    isPlain ? file.getValue().getBytes(UTF_8) : Zips.of(Map.of(file.getKey(), file.getValue())));
        }
        return DataFolder.read(data, 1);
    }
}
