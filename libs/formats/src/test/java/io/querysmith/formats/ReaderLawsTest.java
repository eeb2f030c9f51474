package io.querysmith.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.data.Page;
import io.querysmith.formats.document.DocumentReader;
import io.querysmith.formats.file.UserFile;
import io.querysmith.testdata.SamplePdfs;
import io.querysmith.testdata.Zips;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.From;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.dhatim.fastexcel.Workbook;

/** What holds for any file. */
class ReaderLawsTest {
    @Property(seed = "1", tries = 300)
    void questionsSurviveAnyDelimiterEncodingAndLineEnd(
            @ForAll @Size(min = 1, max = 8) List<@From("cells") String> cells,
            @ForAll @IntRange(max = 3) int delimiter,
            @ForAll @IntRange(max = 2) int encoding,
            @ForAll boolean windows) {
        String between = List.of(",", ";", "\t", "|").get(delimiter);
        List<String> questions = IntStream.range(0, cells.size())
                .mapToObj(row -> row + cells.get(row).replace(delimiter == 2 ? '\t' : ' ', ' ') + "?")
                .toList();
        String table = questions.stream()
                .map(question -> '"' + question.replace("\"", "\"\"") + '"' + between + "a.pdf\n")
                .collect(joining("", "question" + between + "document\n", ""));
        byte[] file = (windows ? table.replace("\n", "\r\n") : table)
                .getBytes(Charset.forName(List.of("UTF-8", "UTF-16", "UTF-32LE").get(encoding)));

        assertThat(QuestionReader.read(new ByteArrayInputStream(file), "q.csv").lines())
                .extracting(QuestionLine::question)
                .isEqualTo(questions);
    }

    @Property(seed = "2", tries = 200)
    void cuttingLosesNothingButSpaceAndMakesNoPageTooLong(
            @ForAll @Size(max = 12) List<@From("cells") String> pieces,
            @ForAll @IntRange(min = 1, max = 900) int times) {
        String text =
                "Start" + pieces.stream().map(piece -> piece.repeat(times)).collect(joining());

        List<Page> pages = document("a.txt", text.getBytes(UTF_8));

        assertThat(pages)
                .allMatch(page ->
                        page.text().length() <= 3000 && UTF_8.newEncoder().canEncode(page.text()));
        assertThat(pages.stream().map(Page::text).collect(joining()).replaceAll("\\s", ""))
                .isEqualTo(text.replaceAll("\\s", ""));
    }

    @Property(seed = "3", tries = 1500)
    void aDamagedFileIsReadOrRefusedButNeverCrashesItsReader(
            @ForAll("soundFiles") Map.Entry<String, byte[]> sound,
            @ForAll @Size(max = 4) List<Integer> damage,
            @ForAll boolean cutOff) {
        byte[] bytes = sound.getValue().clone();
        damage.forEach(place -> bytes[Math.floorMod(place, bytes.length)] = (byte) (place >> 8));
        byte[] damaged = cutOff ? Arrays.copyOf(bytes, Math.floorMod(damage.hashCode(), bytes.length)) : bytes;
        String name = sound.getKey();

        Throwable outcome = catchThrowable(() -> {
            switch (name.substring(0, name.indexOf('.'))) {
                case "questions" -> QuestionReader.read(new ByteArrayInputStream(damaged), name);
                case "pages" -> PageReader.read(new ByteArrayInputStream(damaged), name);
                default -> document(name, damaged);
            }
        });

        if (outcome != null) {
            assertThat(outcome).isInstanceOf(InvalidInputException.class).hasMessageContaining(name);
        }
    }

    @Provide
    Arbitrary<String> cells() {
        return Arbitraries.of(
                        "word", " ", ",", ";", "\t", "|", "\"", "\n", "\n\n", "# ", ". ", "é", "中", "𐀀", "[", "\\")
                .list()
                .ofMaxSize(8)
                .map(parts -> String.join("", parts));
    }

    @Provide
    Arbitrary<Map.Entry<String, byte[]>> soundFiles() throws IOException {
        String json =
                "{\"id\": 1, \"question\": \"Où?\", \"evidence\": [{\"document\": \"a\", \"page\": \"1-2\"}, \"b:3\"], \"answers\": [[\"x\"]]}";
        var sheet = new ByteArrayOutputStream();
        try (var book = new Workbook(sheet, "test", null)) {
            book.newWorksheet("One").value(0, 0, "question");
        }
        try (InputStream parquet = getClass().getResourceAsStream("dataset/snappy.parquet")) {
            return Arbitraries.of(List.of(
                    Map.entry("questions.jsonl", json.getBytes(UTF_8)),
                    Map.entry("questions.json", ("[" + json + "]").getBytes(StandardCharsets.UTF_16)),
                    Map.entry(
                            "questions.csv", "question,document,page\n\"Où, then?\",a,\"1,2\"\n".getBytes(ISO_8859_1)),
                    Map.entry("questions.xlsx", sheet.toByteArray()),
                    Map.entry("questions.parquet", parquet.readAllBytes()),
                    Map.entry(
                            "pages.jsonl",
                            "{\"file\": \"a\", \"page_number\": 1, \"text\": \"words\"}".getBytes(UTF_8)),
                    Map.entry("a.html", "<meta charset=koi8-r><h1>Café</h1><pre>a</pre>".getBytes(ISO_8859_1)),
                    Map.entry("a.docx", Zips.of(Map.of("word/document.xml", "<document><t>words</t></document>"))),
                    Map.entry("a.pdf", SamplePdfs.small("words"))));
        }
    }

    private static List<Page> document(String name, byte[] content) {
        var file = new UserFile(name, name, content.length, () -> new ByteArrayInputStream(content));
        return DocumentReader.read(Map.of(name, file), Optional.empty()).pages();
    }
}
