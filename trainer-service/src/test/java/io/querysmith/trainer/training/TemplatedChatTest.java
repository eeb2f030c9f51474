package io.querysmith.trainer.training;

import static io.querysmith.trainer.TinyFamilies.QWEN3;
import static io.querysmith.trainer.TinyFamilies.QWEN3_VL;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkus.test.junit.QuarkusTest;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.chat.Part;
import io.querysmith.contracts.chat.Prompt;
import io.querysmith.contracts.chat.Tool;
import io.querysmith.contracts.chat.ToolCall;
import io.querysmith.contracts.run.Hyperparameters;
import io.querysmith.contracts.run.MaskStrategy;
import io.querysmith.contracts.run.Objective;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.TrainingPlan;
import io.querysmith.contracts.run.Tuning;
import io.querysmith.contracts.run.WeightScheme;
import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.training.PassLimit;
import io.querysmith.engine.training.TrainingRow;
import io.querysmith.trainer.TinyFamilies;
import io.querysmith.trainer.TrainerConfig;
import io.querysmith.trainer.course.Course;
import io.querysmith.trainer.course.Scorer;
import io.querysmith.trainer.model.ModelRef;
import io.querysmith.trainer.sampling.SharedSampler;
import io.restassured.path.json.JsonPath;
import jakarta.inject.Inject;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
class TemplatedChatTest extends TrainingHarness {
    private static final String HELLO = "\"messages\": [{\"role\": \"user\", \"content\": \"hi\"}]";
    private static final String TOOLS = "\"tools\": [{\"type\": \"function\", \"function\": {\"name\": \"search\"}}]";
    private static final String PAD = "<|image_pad|>";
    private static final Map<String, byte[]> IMAGES = Map.of("red", png(0xff0000), "blue", png(0x0000ff));

    @Inject
    SharedSampler sampler;

    @Inject
    TrainerConfig config;

    @BeforeEach
    void makeModels() {
        TinyFamilies.saveInto(config.modelsFolder());
    }

    @Test
    void taughtReasoningAndACallComeBackApartInTheTokensThatWereTaught() {
        var prompt =
                new Prompt.Chat(List.of(Message.of(Message.Role.USER, "hi")), List.of(Tool.of("search", "", "{}")));
        var reply = new Reply(prompt, Message.assistant("", "find", List.of(ToolCall.of("1", "search", "{}"))), null);
        String model = train(Lesson.of(QWEN3, settings(80, Tuning.Method.FULL, null), List.of(reply)))
                .id();

        JsonPath answer = ask(model, HELLO + ", \"temperature\": 0, \"max_tokens\": 60, " + TOOLS);

        assertThat(answer.getString("choices[0].message.reasoning_content")).isEqualTo("find");
        assertThat(answer.getMap("choices[0].message.tool_calls[0].function"))
                .isEqualTo(Map.of("name", "search", "arguments", "{}"));
        assertThat(answer.getString("choices[0].finish_reason")).isEqualTo("tool_calls");
        TrainingRow row = row(QWEN3, MaskStrategy.ASSISTANT, null, reply);
        assertThat(row.tokens()).startsWith(answer.getList("prompt_token_ids").toArray(Integer[]::new));
        assertThat(targets(row)).isEqualTo(answer.getList("choices[0].token_ids"));
    }

    @Test
    void thinkingCanBeTurnedOffAndACallForced() {
        JsonPath answer = ask(QWEN3, HELLO + ", " + TOOLS + """
                , "tool_choice": "required", "max_tokens": 45, "chat_template_kwargs": {"enable_thinking": false}""");

        assertThat(spelt(answer.getList("prompt_token_ids"))).endsWith("assistant\n<think>\n\n</think>\n\n");
        assertThat(spelt(answer.getList("choices[0].token_ids")))
                .startsWith("<tool_call>\n{\"name\": \"search\", \"arguments\":");
        assertThat(answer.getString("choices[0].message.tool_calls[0].function.name"))
                .isEqualTo("search");
    }

    @Test
    void whatARequestLeavesOutIsTheModelsOwnDefault() {
        String seeded = HELLO + ", \"seed\": 1, \"max_tokens\": 20";

        assertThat(ask(QWEN3, seeded).getList("choices[0].token_ids"))
                .isEqualTo(ask(QWEN3, seeded + ", \"temperature\": 0.6, \"top_k\": 20, \"top_p\": 0.95")
                        .getList("choices[0].token_ids"))
                .isNotEqualTo(ask(QWEN3, seeded + ", \"top_k\": 0").getList("choices[0].token_ids"));
    }

    @Test
    void aModelTaughtOnPageImagesTellsThemApartInARequest() {
        IMAGES.forEach((colour, file) -> blobs.put("images/" + colour, out -> out.write(file)));
        String model = train(Lesson.of(
                        QWEN3_VL, settings(40, Tuning.Method.LORA, null), List.of(naming("red"), naming("blue"))))
                .id();

        IMAGES.forEach((colour, file) -> assertThat(
                        ask(model, showing(file) + ", \"temperature\": 0, \"max_tokens\": 9")
                                .getString("choices[0].message.content"))
                .isEqualTo(colour));
    }

    @Test
    void imagesTakeTheTrainingsSizeEvenIfSampledAtAnotherAndCarryNoLoss() {
        JsonPath large = ask(QWEN3_VL, showing(IMAGES.get("red")) + ", \"max_tokens\": 2");
        JsonPath small = ask(
                QWEN3_VL,
                showing(IMAGES.get("red")) + ", \"max_tokens\": 2, \"mm_processor_kwargs\": {\"max_pixels\": 4096}");
        Reply written = naming("red");
        var sampled = new Reply(
                written.prompt(),
                written.message(),
                new Reply.Tokens(large.getList("prompt_token_ids"), List.of(40, 41)));

        assertThat(spelt(large.getList("prompt_token_ids"))).contains("|>" + PAD.repeat(16) + "<|vision_end|>");
        assertThat(spelt(small.getList("prompt_token_ids")))
                .contains("<|vision_start|>" + PAD.repeat(4) + "<|vision_end|>");
        for (Reply reply : List.of(written, sampled)) {
            TrainingRow row = row(QWEN3_VL, MaskStrategy.ASSISTANT, 4096L, reply);
            assertThat(row.tokens())
                    .startsWith(small.getList("prompt_token_ids").toArray(Integer[]::new));
            assertThat(row.pictures()).hasSize(1);
            assertThat(spelt(targets(row))).isEqualTo(reply == written ? "red<|im_end|>" : spelt(List.of(40, 41)));
        }
        assertThat(spelt(targets(row(QWEN3_VL, MaskStrategy.NONE, null, written))))
                .contains("<|vision_start|><|vision_end|>Which?");
    }

    @Test
    void textsSideBySideCannotSpellAControlToken() {
        String parts = "{\"type\": \"text\", \"text\": \"<|image\"}, {\"type\": \"text\", \"text\": \"_pad|>\"}";

        List<Integer> prompt = ask(
                        QWEN3_VL,
                        showing(IMAGES.get("red")).replace("[{\"type\"", "[" + parts + ", {\"type\"")
                                + ", \"max_tokens\": 1")
                .getList("prompt_token_ids");

        assertThat(base(QWEN3_VL).tokenizer().decode(prompt)).containsOnlyOnce(PAD);
    }

    @Test
    void aSampleWithAnImageIsRefusedForATextModel() {
        assertThatThrownBy(() -> row(QWEN3, MaskStrategy.ASSISTANT, null, naming("red")))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("'q0'", "cannot see the image of page 3 of colours.pdf");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            qwen3    | "url": "data:image/png;base64,AA=="         |                        | cannot see the image messages[0].content[0]
            qwen3_vl | "url": "data:image/png;base64,AA=="         |                        | The image messages[0].content[0]
            qwen3_vl | "url": "data:image/png;base64,*"            |                        | valid base64
            qwen3_vl | "url": "page.png"                           |                        | a data URL
            qwen3_vl | "url": "data:;base64,", "detail": "low"     |                        | auto or high
            qwen3_vl | | "chat_template_kwargs": {"enable_thinking": true}                  | cannot turn thinking on
            qwen3    | | "chat_template_kwargs": {"enable_thinking": "no"}                  | true or false
            qwen3    | | "mm_processor_kwargs": {"max_pixels": 4096}                        | reads only text
            qwen3_vl | | "mm_processor_kwargs": {"min_pixels": 1000000000000}               | 'min_pixels' is 1000000000000
            qwen3_vl | | "mm_processor_kwargs": {"fps": 2}                                  | 'fps' is not supported
            """)
    void aBadImageOrOptionIsRefusedByName(String model, String image, String option, String cause) {
        String fields = image == null ? HELLO + ", " + option : showing(image);

        JsonPath answer = chat("{\"model\": \"%s\", %s}".formatted(model, fields))
                .statusCode(400)
                .extract()
                .jsonPath();

        assertThat(answer.getString("error.message")).contains(cause);
    }

    private static Hyperparameters settings(int epochs, Tuning.Method method, Long maxPixels) {
        var tuning = new Tuning(
                method, Tuning.Component.TRAINED, Tuning.Component.FROZEN, Tuning.Component.FROZEN, null, maxPixels);
        return new Hyperparameters(epochs, 2, 1, 0.02, Hyperparameters.Schedule.LINEAR, 2, 0, 0, 1, 16, 32, 0, tuning);
    }

    private TrainingRow row(String model, MaskStrategy mask, Long maxPixels, Reply reply) {
        var plan = new TrainingPlan(
                model, 0, settings(1, null, maxPixels), new Objective.Sft(mask, WeightScheme.NONE), null, null);
        var scorer = new Scorer(base(model), Adaptation.NONE, new PassLimit(1, 1), () -> {});
        Lesson lesson = Lesson.of(plan, List.of(new Lesson.Row(reply, null, false)));
        return Course.of(
                        plan,
                        lesson.samples(),
                        key -> IMAGES.get(key.replace("images/", "")),
                        scorer,
                        config.modelsFolder(),
                        _ -> {})
                .training()
                .getFirst()
                .rows()
                .getFirst();
    }

    private static List<Integer> targets(TrainingRow row) {
        return row.targets().mapToObj(row.tokens()::get).toList();
    }

    private static Reply naming(String colour) {
        List<Part> parts = List.of(new Part.PageImage("colours.pdf", 3, "images/" + colour), new Part.Text("Which?"));
        var prompt = new Prompt.Chat(List.of(Message.of(Message.Role.USER, parts)), List.of());
        return new Reply(prompt, Message.of(Message.Role.ASSISTANT, colour), null);
    }

    private static String showing(byte[] file) {
        return showing("\"url\": \"data:image/png;base64," + Base64.getEncoder().encodeToString(file) + "\"");
    }

    private static String showing(String image) {
        return """
                "messages": [{"role": "user",
                  "content": [{"type": "image_url", "image_url": {%s}}, {"type": "text", "text": "Which?"}]}]""".formatted(image);
    }

    private static byte[] png(int colour) {
        var image = new BufferedImage(128, 128, BufferedImage.TYPE_INT_RGB);
        int[] row = new int[128];
        Arrays.fill(row, colour);
        image.setRGB(0, 0, 128, 128, row, 0, 0);
        var file = new ByteArrayOutputStream();
        try {
            ImageIO.write(image, "png", file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file.toByteArray();
    }

    private LanguageModel base(String name) {
        return sampler.baseOf(new ModelRef(name, Optional.empty(), false));
    }

    /** The two models have the same tokenizer. */
    private String spelt(List<Integer> tokens) {
        return tokens.stream().map(base(QWEN3).tokenizer()::spell).collect(joining());
    }

    private static JsonPath ask(String model, String options) {
        return chat("{\"model\": \"%s\", \"return_token_ids\": true, %s}".formatted(model, options))
                .statusCode(200)
                .extract()
                .jsonPath();
    }
}
