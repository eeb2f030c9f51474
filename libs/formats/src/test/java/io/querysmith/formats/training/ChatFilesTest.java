package io.querysmith.formats.training;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.run.JobData;
import io.querysmith.contracts.run.MaskStrategy;
import io.querysmith.contracts.run.Objective;
import io.querysmith.contracts.run.WeightScheme;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.imageio.ImageIO;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ChatFilesTest {
    private static final Objective SFT = new Objective.Sft(MaskStrategy.ASSISTANT, WeightScheme.NONE);
    private static final String USER = "{'role': 'user', 'content': 'Héllo'}";
    private static final String REPLY = "{'role': 'assistant', 'content': 'Hi'}";
    private static final String THOUGHT = "{'role': 'assistant', 'content': '<think>\\nSo.\\n</think>\\n\\nHi'}";
    private static final String SHOWING = row("{'role': 'user', 'content': [{'image': 'a.png'}]}", REPLY);

    private final List<String> warnings = new ArrayList<>();

    @Test
    void eachTurnHasItsWeightAndTurnsAfterTheLastTaughtAreLeftOut() throws IOException {
        String halved = REPLY.replace("}", ", 'loss_weight': 0.5}");
        String untaught = REPLY.replace("}", ", 'loss_weight': 0}");

        List<ChatRow> rows = read(utf8(row(USER, halved, USER, REPLY, USER, untaught) + row(USER, untaught)));

        assertThat(rows).extracting(ChatRow::turnWeights).containsExactly(List.of(0.5, 1.0));
        assertThat(warnings).singleElement().asString().contains("Dropped 1", "line 2");
    }

    @Test
    void aRowThatThinksTeachesOnlyItsLastTurn() throws IOException {
        assertThat(read(utf8(row(USER, REPLY, USER, THOUGHT))).getFirst().turnWeights())
                .containsExactly(0.0, 1.0);
    }

    @Test
    void openAisWeightOfZeroSkipsATurn() throws IOException {
        byte[] file = utf8(row(USER, REPLY.replace("}", ", 'weight': 0}"), USER, REPLY));

        assertThat(read(JobData.Layout.OPENAI, SFT, file).getFirst().turnWeights())
                .containsExactly(0.0, 1.0);
    }

    @Test
    void bothVendorsPairsAreReadAlike() throws IOException {
        String worse = REPLY.replace("Hi", "Go");
        String studio = "{'messages': [%s], 'chosen': %s, 'rejected': %s}".formatted(USER, REPLY, worse);
        String openAi = "{'input': {'messages': [%s]}, 'preferred_output': [%s], 'non_preferred_output': [%s]}"
                .formatted(USER, REPLY, worse);

        List<ChatRow> pairs = read(JobData.Layout.MODEL_STUDIO, new Objective.Dpo(0.1), utf8(studio));

        assertThat(pairs).isEqualTo(read(JobData.Layout.OPENAI, new Objective.Dpo(0.1), utf8(openAi)));
        assertThat(pairs.getFirst().rejected().text()).isEqualTo("Go");
    }

    @Test
    void aByteOrderMarkWindowsLineEndsAndBlankLinesChangeNothing() throws IOException {
        String windows = "\uFEFF" + (row(USER, REPLY) + "\n").replace("\n", "\r\n");

        assertThat(read(utf8(windows))).isEqualTo(read(utf8(row(USER, REPLY))));
    }

    static Stream<Arguments> badLines() {
        return Stream.of(
                Arguments.of(row(USER), "no message of the assistant"),
                Arguments.of(row(USER.replace("user", "tool"), REPLY), "system, user or assistant"),
                Arguments.of(row(USER, REPLY.replace("}", ", 'weight': 1}")), "loss_weight"),
                Arguments.of(row(USER, THOUGHT, USER, REPLY), "last message may hold <think>"),
                Arguments.of(row(USER, THOUGHT.replace("</think>", "")), "</think>"),
                Arguments.of(SHOWING, "only in a ZIP"),
                Arguments.of("{'messages': [", "JSON"));
    }

    @ParameterizedTest
    @MethodSource("badLines")
    void aBadLineIsNamedWithItsFault(String line, String cause) {
        assertRefused(utf8(row(USER, REPLY) + line), "line 2", cause);
    }

    @Test
    void rowsBeyondTheLimitAreRefused() {
        assertRefused(utf8(row(USER, REPLY).repeat(11)), "line 11", "more than 10 rows");
    }

    @Test
    void anImageIsFoundByItsNameAnywhereInAZip() throws IOException {
        byte[] file = zip(Map.of("data.jsonl", utf8(SHOWING), "deep/down/a.png", png(1024)));

        assertThat(read(file).getFirst().reply().sawImage()).isTrue();
    }

    static Stream<Arguments> badArchives() throws IOException {
        return Stream.of(
                Arguments.of(Map.of(), "not in the archive"),
                Arguments.of(Map.of("a.png", png(1), "b/a.png", png(1)), "more than once"),
                Arguments.of(Map.of("a.png", png(1025)), "at most 1024 a side"),
                Arguments.of(Map.of("a.png", Arrays.copyOf(png(64), 45)), "is broken"),
                Arguments.of(Map.of("../a.png", png(1)), "outside the archive"),
                Arguments.of(Map.of("C:\\a.png", png(1)), "outside the archive"),
                Arguments.of(Map.of("zeros", new byte[2 << 20]), "unpacks to more than 1 MB"));
    }

    @ParameterizedTest
    @MethodSource("badArchives")
    void aBadArchiveIsRefusedWithItsFault(Map<String, byte[]> others, String cause) throws IOException {
        Map<String, byte[]> entries = new HashMap<>(others);
        entries.put("data.jsonl", utf8(SHOWING));

        assertRefused(zip(entries), cause);
    }

    @Test
    void anArchiveThatIsCutShortOrPackedWithItsFolderIsRefused() throws IOException {
        byte[] file = zip(Map.of("folder/data.jsonl", utf8(row(USER, REPLY))));

        assertRefused(file, "no data.jsonl at its root");
        assertRefused(Arrays.copyOf(file, file.length / 2), "not a sound ZIP file");
    }

    @Test
    void aSpreadsheetIsReadByItsColumnsNames() throws IOException {
        List<ChatRow> rows = read(sheet("Completion |PROMPT|note", "||", "Hi|Héllo"));

        assertThat(rows)
                .extracting(ChatRow::reply)
                .containsExactly(read(utf8(row(USER, REPLY))).getFirst().reply());
        assertRefused(sheet("prompt|completion", "a|b", "c"), "row 3", "'completion' is empty");
        assertRefused(sheet("question|answer"), "'prompt' and 'completion'");
    }

    private void assertRefused(byte[] file, String... words) {
        assertThatThrownBy(() -> read(file))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll(words);
    }

    private List<ChatRow> read(byte[] file) throws IOException {
        return read(JobData.Layout.MODEL_STUDIO, SFT, file);
    }

    private List<ChatRow> read(JobData.Layout layout, Objective objective, byte[] file) throws IOException {
        return new ChatFiles(
                        layout,
                        objective,
                        ImageStore.NOWHERE,
                        new ChatFiles.Limits(10, 1 << 20, 1 << 20),
                        warnings::add)
                .read(new ByteArrayInputStream(file), "rows");
    }

    private static String row(String... messages) {
        return "{'messages': [" + String.join(", ", messages) + "]}\n";
    }

    private static byte[] utf8(String json) {
        return json.replace('\'', '"').getBytes(UTF_8);
    }

    private static byte[] png(int width) throws IOException {
        var file = new ByteArrayOutputStream();
        ImageIO.write(new BufferedImage(width, 8, BufferedImage.TYPE_INT_RGB), "png", file);
        return file.toByteArray();
    }

    private static byte[] zip(Map<String, byte[]> entries) throws IOException {
        var file = new ByteArrayOutputStream();
        try (var archive = new ZipOutputStream(file)) {
            for (var entry : entries.entrySet()) {
                archive.putNextEntry(new ZipEntry(entry.getKey()));
                archive.write(entry.getValue());
            }
        }
        return file.toByteArray();
    }

    private static byte[] sheet(String... rows) throws IOException {
        var file = new ByteArrayOutputStream();
        try (var workbook = new Workbook(file, "Test", "1.0")) {
            Worksheet sheet = workbook.newWorksheet("Rows");
            for (int row = 0; row < rows.length; row++) {
                String[] cells = rows[row].split("\\|");
                for (int column = 0; column < cells.length; column++) {
                    sheet.value(row, column, cells[column]);
                }
            }
        }
        return file.toByteArray();
    }
}
