package io.querysmith.trainer.training;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.chat.Prompt;
import io.querysmith.contracts.chat.Tool;
import io.querysmith.contracts.chat.ToolCall;
import io.querysmith.contracts.run.Hyperparameters;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.Tuning;
import io.querysmith.testdata.TinyGpt2;
import io.querysmith.trainer.LoopbackHub;
import io.querysmith.trainer.TrainerConfig;
import io.querysmith.trainer.model.ModelRef;
import io.querysmith.trainer.sampling.SharedSampler;
import io.restassured.path.json.JsonPath;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
class ChatTest extends TrainingHarness {
    private static final String TOOLS = """
            [{"type": "function", "function": {"name": "go"}}, {"type": "function", "function": {"name": "halt"}}]""";
    private static final String HELLO = "\"messages\": [{\"role\": \"user\", \"content\": \"hi\"}]";

    @Inject
    SharedSampler sampler;

    @Inject
    TrainerConfig config;

    @Test
    void aTaughtCallComesBackParsedAndItsTokenIdsEndWithTheMarker() {
        var prompt = new Prompt.Chat(
                List.of(Message.of(Message.Role.USER, "hi")),
                List.of(Tool.of("go", "", "{}"), Tool.of("halt", "", "{}")));
        var call = Message.assistant("", null, List.of(ToolCall.of("1", "go", "{}")));
        var settings = new Hyperparameters(
                250, 1, 1, 0.01, Hyperparameters.Schedule.LINEAR, 2, 0, 0, 1, 16, 32, 0, Tuning.DEFAULT);
        String model = train(Lesson.of(LoopbackHub.CHAT_MODEL, settings, List.of(new Reply(prompt, call, null))))
                .id();

        JsonPath called = ask(model, HELLO + ", \"tools\": " + TOOLS);
        JsonPath plain = ask(model, HELLO + ", \"tool_choice\": \"none\", \"tools\": " + TOOLS);

        String written = "<tool_call>{\"name\": \"go\", \"arguments\": {}}</tool_call>";
        assertThat(called.getMap("choices[0].message.tool_calls[0].function"))
                .isEqualTo(Map.of("name", "go", "arguments", "{}"));
        assertThat(called.getString("choices[0].message.content")).isNull();
        assertThat(called.getString("choices[0].finish_reason")).isEqualTo("tool_calls");
        assertThat(spelt(called, "choices[0].token_ids")).isEqualTo(written + "<|");
        assertThat(plain.getString("choices[0].message.content")).isEqualTo(written);
        assertThat(plain.getString("choices[0].finish_reason")).isEqualTo("stop");
    }

    @Test
    void aConversationIsRenderedAsChatMlAndANamedToolIsForced() {
        JsonPath answer = ask(LoopbackHub.CHAT_MODEL, """
                "max_tokens": 50, "tool_choice": {"type": "function", "function": {"name": "halt"}}, "tools": %s,
                "messages": [
                  {"role": "system", "content": "Help."},
                  {"role": "user", "content": [{"type": "text", "text": "hi"}]},
                  {"role": "assistant", "content": null, "reasoning_content": "Hm",
                   "tool_calls": [{"id": "1", "function": {"name": "go", "arguments": "{}"}}]},
                  {"role": "tool", "tool_call_id": "1", "content": "gone"}]""".formatted(TOOLS));

        assertThat(spelt(answer, "prompt_token_ids")).isEqualTo("""
                <|im_start|>system
                Help.

                Tools:
                {"name":"go","description":"","parameters":{}}
                {"name":"halt","description":"","parameters":{}}
                Call one as <tool_call>{"name": "NAME", "arguments": {...}}</tool_call><|im_end|>
                <|im_start|>user
                hi<|im_end|>
                <|im_start|>assistant
                <think>Hm</think>
                <tool_call>{"name": "go", "arguments": {}}</tool_call><|im_end|>
                <|im_start|>tool
                gone<|im_end|>
                <|im_start|>assistant
                """);
        assertThat(answer.getString("choices[0].message.tool_calls[0].function.name"))
                .isEqualTo("halt");
        assertThat(spelt(answer, "choices[0].token_ids")).startsWith("<tool_call>{\"name\": \"halt\"");
        assertThat(answer.getInt("usage.completion_tokens")).isLessThanOrEqualTo(50);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "messages": []                                                       | invalid_value           | 'messages'
            "messages": [{"role": "judge", "content": "x"}]                      | invalid_value           | messages[0].role
            "messages": [{"role": "user", "content": [{"type": "image_url"}]}]   | invalid_value           | a data URL
            HELLO, "tools": [{}]                                                 | invalid_value           | tools[0].function.name
            HELLO, "tool_choice": "required"                                     | invalid_value           | tool_choice
            HELLO, "tool_choice": {"function": {"name": "other"}}                | invalid_value           | tool_choice
            HELLO, "repetition_penalty": 3                                       | invalid_value           | repetition_penalty
            HELLO, "max_completion_tokens": 512                                  | context_length_exceeded | 512 tokens
            HELLO, "store": true                                                 | unsupported_parameter   | store
            """)
    void aBadRequestIsRefusedByName(String options, String code, String cause) {
        JsonPath answer = chat("{\"model\": \"tiny/chat\", " + options.replace("HELLO", HELLO) + "}")
                .statusCode(400)
                .extract()
                .jsonPath();

        assertThat(answer.getString("error.code")).isEqualTo(code);
        assertThat(answer.getString("error.message")).contains(cause);
    }

    @Test
    void aModelWithABrokenTemplateRefusesChatsButCompletesText() throws IOException {
        Path folder = Files.createDirectories(config.modelsFolder().resolve("templated"));
        for (Map.Entry<String, byte[]> file : TinyGpt2.chatFiles().entrySet()) {
            Files.write(folder.resolve(file.getKey()), file.getValue());
        }
        Files.writeString(folder.resolve("chat_template.jinja"), "{% include 'config.json' %}");

        assertThat(chat("{\"model\": \"templated\", " + HELLO + "}")
                        .statusCode(400)
                        .extract()
                        .asString())
                .contains("the tag 'include' is not supported");
        complete("{\"model\": \"templated\", \"prompt\": \"hi\"}").statusCode(200);
    }

    private String spelt(JsonPath answer, String field) {
        return sampler.baseOf(new ModelRef(LoopbackHub.CHAT_MODEL, Optional.empty(), false))
                .tokenizer()
                .decode(answer.getList(field));
    }

    private static JsonPath ask(String model, String options) {
        return chat("{\"model\": \"%s\", \"temperature\": 0, \"return_token_ids\": true, %s}".formatted(model, options))
                .statusCode(200)
                .extract()
                .jsonPath();
    }
}
