package io.querysmith.formats.training;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.chat.Prompt;
import io.querysmith.contracts.chat.Tool;
import io.querysmith.contracts.chat.ToolCall;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.run.MaskStrategy;
import io.querysmith.contracts.run.Objective;
import io.querysmith.contracts.run.WeightScheme;
import io.querysmith.formats.text.JsonLines;
import io.querysmith.formats.text.UserFiles;
import io.querysmith.testdata.SharedData;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrainingDataTest {
    private static final Objective SFT = sft(WeightScheme.NONE);
    private static final Objective DPO = new Objective.Dpo(0.1);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "processor/default/sft_best",
                "processor/include-failed/sft_trajectory",
                "formatter/reasoning/sft_context",
                "formatter/no-reasoning/dpo"
            })
    void dragsFilesAreReadAndEachRowGivesItsBareQuestion(String file) {
        List<String> questions = new ArrayList<>();
        UserFiles.read(SharedData.path("golden/trajectories/trajectories.jsonl"), (in, name) -> {
            JsonLines.forEach(
                    in, name, row -> questions.add(row.required("question").text()));
            return questions;
        });

        TrainingFile read = UserFiles.read(
                SharedData.path("golden/trajectories/" + file + ".jsonl"),
                (in, name) -> TrainingFile.read(in, name, file.endsWith("dpo") ? DPO : SFT));

        assertThat(read.rows()).map(FileRow::question).isNotEmpty().isSubsetOf(questions);
    }

    @Test
    void theLastOfARowsMessagesIsTheReply() {
        FileRow row = read("""
                {"question": "Why?", "tools": [{"function": {"name": "go"}}], "messages": [{"role": "user", "content": "Tell me"}, \
                {"role": "assistant", "tool_calls": [{"id": "1", "function": {"name": "go", "arguments": {"a": 1}}}]}]}
                """, SFT).rows().getFirst();

        assertThat(row.question()).isEqualTo("Why?");
        assertThat(row.reply().prompt())
                .isEqualTo(new Prompt.Chat(
                        List.of(Message.of(Message.Role.USER, "Tell me")), List.of(Tool.of("go", "", "{}"))));
        assertThat(row.reply().message().calls()).containsExactly(ToolCall.of("1", "go", "{\"a\":1}"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            RANK_SCORE | "rank_score": 0.5                                 | 0.5
            RANK_SCORE | "rank_score": 0, "best_rank_score": 0.75          | 0.75
            RANK_SCORE | "rank_score": 0                                   | 0.1
            RANK_SQ    | "best_rank_score": 0.5                            | 0.25
            RANK_SQ    | "rank_score": 0.25                                | 0.1
            INV_EFFORT | "cumulative_effort_score": 0.25, "rank_score": 1  | 0.25
            INV_EFFORT | "cumulative_effort_score": 0, "rank_score": 1     | 0.1
            INV_EFFORT | "rank_score": 0.5                                 | 0.5
            BINARY     | "gt_rank": 1                                      | 1
            BINARY     | "gt_rank": 2                                      | 0.5
            NONE       | "rank_score": 0.5                                 | 1
            """)
    void weightsFollowDragsFormulas(WeightScheme scheme, String scores, double weight) {
        TrainingFile file = read("{\"input\": \"a\", \"output\": \"b\", " + scores + "}", sft(scheme));

        assertThat(file.rows().getFirst().scores().weight(scheme)).isEqualTo(weight);
    }

    @Test
    void aSchemeWhoseFieldIsLackingIsRefusedOrWarnedOfByName() {
        Objective binary = sft(WeightScheme.BINARY);
        String ranked = "{\"input\": \"a\", \"output\": \"b\", \"gt_rank\": 1}\n";

        assertThatThrownBy(() -> TrainingData.of(read(row("a"), binary), Optional.empty(), binary))
                .hasMessageContaining("'gt_rank', which no row");
        assertThat(TrainingData.of(read(ranked + row("b"), binary), Optional.empty(), binary)
                        .warnings())
                .singleElement()
                .asString()
                .contains("1 of the 2 rows", "'gt_rank'", "line 2");
    }

    @Test
    void aRowWithAnEmptyReplyIsDroppedAndCounted() {
        TrainingData data =
                TrainingData.of(read(row("a") + "{\"input\": \"b\", \"output\": \"\"}", SFT), Optional.empty(), SFT);

        assertThat(data.training()).map(FileRow::question).containsExactly("a");
        assertThat(data.warnings()).singleElement().asString().contains("empty reply", "line 2");
    }

    @Test
    void aTrainedQuestionIsNeverValidatedOnHoweverItIsWrapped() {
        TrainingFile train = read(row("<question>Why so?</question>"), SFT);
        String again = row("Question: why  so?");

        TrainingData data = TrainingData.of(train, Optional.of(read(again + row("How?"), SFT)), SFT);

        assertThat(data.validation()).map(FileRow::question).containsExactly("How?");
        assertThat(data.warnings()).singleElement().asString().contains("Dropped 1 of the 2 rows");
        assertThatThrownBy(() -> TrainingData.of(train, Optional.of(read(again, SFT)), SFT))
                .hasMessageContaining("Every question");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"input": "a", "score": 1}                                 | the field 'output' is missing
            {"input": " ", "output": "b"}                              | must be text that is not blank
            {"input": "a", "output": "b", "rank_score": "high"}        | a number from 0 to 1
            {"prompt": "a", "chosen": "b", "rejected": "c"}            | Train on it with DPO
            {"messages": [{"role": "user", "content": "a"}]}           | end with the assistant's reply
            {"messages": [{"role": "user", "content": [{"type": "input_audio"}]}]} | text, image_url or page_image
            {"messages": [{"role": "user", "content": [{"type": "page_image", "blob": "page-images/../a.png"}]}]} | names no page
            {"messages": [{"role": "user", "content": [{"type": "image_url", "image_url": {"url": "a.png"}}]}]} | must be data:image
            {"messages": [{"role": "user", "content": [{"type": "image_url", "image_url": {"url": "data:image/png;base64,?"}}]}]} | in Base64
            """)
    void aBadRowIsRefusedByFileAndLine(String row, String cause) {
        assertThatThrownBy(() -> read(row("a") + row, sft(WeightScheme.RANK_SCORE)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("rows.jsonl, line 2", cause);
    }

    private static Objective sft(WeightScheme weights) {
        return new Objective.Sft(MaskStrategy.ASSISTANT, weights);
    }

    private static String row(String input) {
        return Json.write(Map.of("input", input, "output", "b")) + "\n";
    }

    private static TrainingFile read(String content, Objective objective) {
        return TrainingFile.read(new ByteArrayInputStream(content.getBytes(UTF_8)), "rows.jsonl", objective);
    }
}
