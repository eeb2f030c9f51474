package io.querysmith.trainer.openai;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import io.querysmith.trainer.ServiceHarness;
import io.querysmith.trainer.TinyFamilies;
import io.querysmith.trainer.TrainerConfig;
import io.restassured.path.json.JsonPath;
import jakarta.inject.Inject;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** With a random Qwen3, whose template has reasoning and tools. */
@QuarkusTest
class ChatOptionsTest extends ServiceHarness {
    private static final String HELLO = "\"messages\": [{\"role\": \"user\", \"content\": \"hi\"}]";
    private static final String LOOKUP = """
            {"name": "lookup", "parameters": {"properties": {"page": {"type": "integer", "minimum": 1, "maximum": 9}},
             "required": ["page"]}}""";
    private static final String HISTORY = """
            "messages": [{"role": "system", "content": "Rule"}, {"role": "user", "content": "First"},
              {"role": "assistant", "content": "Reply", "reasoning_content": "Old"}, {"role": "user", "content": "Second"},
              {"role": "assistant", "reasoning_content": "New",
               "tool_calls": [{"id": "1", "function": {"name": "lookup", "arguments": "{}"}}]},
              {"role": "tool", "content": "Page"}], "max_tokens": 1, "raw_output": true""";

    @Inject
    TrainerConfig config;

    @BeforeEach
    void makeModels() {
        TinyFamilies.saveInto(config.modelsFolder());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            {"type": "json_schema", "json_schema": {"name": "n", "schema": {"enum": ["a", 2]}}} ¦ "a"|2
            {"type": "json_object", "schema": {"properties": {"a": {"const": 1}}, "required": ["a"]}} ¦ \\{\\s*"a": ?1\\s*}
            {"type": "grammar", "grammar": "root ::= [x-z]{3}"} ¦ [x-z]{3}
            """)
    void aReplyTakesTheFormatThatIsAskedFor(String format, String pattern) {
        JsonPath answer = ask(HELLO + ", \"n\": 4, \"response_format\": " + format);

        assertThat(answer.<String>getList("choices.message.content"))
                .hasSize(4)
                .allMatch(text -> text.matches(pattern));
        assertThat(answer.getList("choices.finish_reason")).containsOnly("stop");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"reasoning_effort\": 6", "\"enable_thinking\": true, \"thinking_budget\": 6"})
    void reasoningEndsAtItsBudgetAndAForcedCallFollows(String budget) {
        JsonPath answer = ask("""
                %s, %s, "tools": [{"type": "function", "function": %s}, {"function": {"name": "other"}}],
                "tool_choice": {"type": "function", "name": "lookup"}""".formatted(HELLO, budget, LOOKUP));

        assertThat(answer.getString("choices[0].message.reasoning_content")).isNotEmpty();
        assertThat(answer.getString("choices[0].message.tool_calls[0].function.arguments"))
                .matches("\\{\\s*\"page\": ?[1-9]\\s*}");
        assertThat(answer.getString("choices[0].finish_reason")).isEqualTo("tool_calls");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"reasoning_effort\": \"none\"",
                "\"thinking\": {\"type\": \"disabled\"}",
                "\"reasoning\": false",
                "\"enable_thinking\": false"
            })
    void eachVendorsSwitchTurnsReasoningOff(String off) {
        assertThat(promptOf(HELLO + ", \"max_tokens\": 1, \"raw_output\": true, " + off))
                .endsWith("<think>\n\n</think>\n\n");
    }

    @Test
    void legacyFunctionsAreAnsweredWithAFunctionCall() {
        JsonPath answer = ask(HELLO + ", \"functions\": [" + LOOKUP + "], \"function_call\": {\"name\": \"lookup\"}");

        assertThat(answer.getString("choices[0].message.function_call.name")).isEqualTo("lookup");
        assertThat(answer.getString("choices[0].finish_reason")).isEqualTo("function_call");
    }

    @Test
    void earlierReasoningIsDroppedAsAsked() {
        assertThat(promptOf(HISTORY + ", \"reasoning_history\": \"interleaved\""))
                .contains("New")
                .doesNotContain("Old");
        assertThat(promptOf(HISTORY + ", \"reasoning_history\": \"disabled\"")).doesNotContain("New", "Old");
    }

    @Test
    void aLongPromptLosesItsOldestTurnAndOnlyThenItsSystemPrompt() {
        JsonPath shorter =
                ask(HISTORY + ", \"prompt_truncate_len\": " + (ask(HISTORY).getInt("usage.prompt_tokens") - 1));
        String shortest =
                promptOf(HISTORY + ", \"prompt_truncate_len\": " + (shorter.getInt("usage.prompt_tokens") - 1));

        assertThat(shorter.getString("choices[0].raw_output.prompt_fragments[0]"))
                .contains("Rule", "Second")
                .doesNotContain("First", "Reply");
        assertThat(shortest).contains("Second", "Page").doesNotContain("Rule");
    }

    @Test
    void anEchoIsThePromptAsItWasRendered() {
        assertThat(ask(HELLO + ", \"echo\": true, \"max_tokens\": 0").getString("choices[0].message.content"))
                .isEqualTo("<|im_start|>user\nhi<|im_end|>\n<|im_start|>assistant\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            HELLO, "max_tokens": 1, "max_completion_tokens": 1                           | max_tokens
            HELLO, "reasoning_effort": "extreme"                                         | reasoning_effort
            HELLO, "reasoning_effort": "low", "enable_thinking": false                   | enable_thinking
            HELLO, "thinking": {"type": "enabled", "budget_tokens": 10}                  | thinking.budget_tokens
            HELLO, "prompt_truncate_len": 2                                              | prompt_truncate_len
            HELLO, "response_format": {"type": "xml"}                                    | response_format.type
            HELLO, "response_format": {"type": "json_schema", "schema": {"pattern": ""}} | response_format
            HELLO, "response_format": {"type": "json_object"}, "ignore_eos": true        | ignore_eos
            HELLO, "tools": [{"function": {"name": "a\\"b"}}], "tool_choice": "any"      | tools
            HELLO, "modalities": ["audio"]                                               | modalities
            HISTORY, "reasoning_history": "preserved"                                    | reasoning_history
            """)
    void whatCannotBeHonouredIsRefusedByName(String options, String param) {
        String error = chat("{\"model\": \"qwen3\", %s}"
                        .formatted(options.replace("HELLO", HELLO).replace("HISTORY", HISTORY)))
                .statusCode(400)
                .extract()
                .path("error.param");

        assertThat(error).isEqualTo(param);
    }

    private static String promptOf(String options) {
        return ask(options).getString("choices[0].raw_output.prompt_fragments[0]");
    }

    private static JsonPath ask(String options) {
        return chat("{\"model\": \"qwen3\", \"seed\": 1, %s}".formatted(options))
                .log()
                .ifError()
                .statusCode(200)
                .extract()
                .jsonPath();
    }
}
