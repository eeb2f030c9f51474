package io.querysmith.trainer.vllm;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import io.querysmith.contracts.json.Json;
import io.querysmith.trainer.vllm.StandInVllm.Trait;
import io.restassured.path.json.JsonPath;
import io.restassured.response.ValidatableResponse;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@QuarkusTest
class VllmRequestsTest extends VllmHarness {
    private static final String TOOLS = "\"tools\": [{\"type\": \"function\", \"function\": {\"name\": \"search\"}}]";

    @Test
    void anAliasIsResolvedAndNoSamplingValueIsLeftToTheModelsDefaults() {
        post("completions", "{\"model\": \"default\", \"prompt\": \"Q\", \"temperature\": 0.5, \"top_p\": null}")
                .statusCode(200);

        assertThat(vllm.requests).containsExactly(Json.read("""
                {"model": "%s", "prompt": "Q", "temperature": 0.5, "top_p": 1, "top_k": -1, "min_p": 0,
                 "repetition_penalty": 1, "presence_penalty": 0, "frequency_penalty": 0}""".formatted(BASE), JsonNode.class));
    }

    @Test
    void tokenIdsAndLogprobsGoInBothDirections() {
        JsonPath text = answer(post(
                "completions",
                "{\"model\": \"default\", \"prompt\": [4, 5], \"return_token_ids\": true, \"prompt_logprobs\": 0}"));
        JsonPath chat = answer(chatWith("\"return_token_ids\": true"));

        assertThat(text.getList("choices[0].prompt_token_ids")).containsExactly(4, 5);
        assertThat(text.getList("choices[0].prompt_logprobs")).hasSize(2);
        assertThat(text.getList("choices[0].token_ids")).containsExactly(7, 8);
        assertThat(text.getList("choices[0].logprobs.token_logprobs")).containsExactly(-0.25f, -1.5f);
        assertThat(chat.getList("prompt_token_ids")).containsExactly(1);
        assertThat(chat.getList("choices[0].logprobs.content.logprob")).containsExactly(-0.25f, -1.5f);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void oldAndNewReleasesGiveTheSameReasoningAndErrors(boolean old) {
        vllm.restart(BASE, old ? new Trait[] {Trait.OLD_RELEASE} : new Trait[0]);

        JsonPath reply = answer(post("chat/completions", """
                {"model": "default", "messages": [{"role": "assistant", "content": "", "reasoning_content": "earlier"}]}"""));

        assertThat(reply.getMap("choices[0].message"))
                .containsEntry("reasoning", "because")
                .containsEntry("reasoning_content", "because");
        assertThat(vllm.requests.getFirst().at("/messages/0/reasoning").asText())
                .isEqualTo("earlier");
        assertThat(refusal(chatWith("\"max_tokens\": " + StandInSampling.CONTEXT), 400))
                .startsWith("This model's maximum context length");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"tools\": []",
                "\"tools\": [], \"tool_choice\": \"auto\"",
                "\"tool_choice\": \"auto\"",
                TOOLS + ", \"tool_choice\": \"any\""
            })
    void toolOptionsThatOnlyVllmRefusesAreMended(String options) {
        chatWith(options).statusCode(200);
    }

    @Test
    void theTokensOfAForcedCallAreNotOfferedForTraining() {
        String withIds = TOOLS + ", \"return_token_ids\": true, \"tool_choice\": ";

        JsonPath free = answer(chatWith(withIds + "\"auto\""));
        JsonPath forced = answer(chatWith(withIds + "{\"type\": \"function\", \"function\": {\"name\": \"search\"}}"));

        assertThat(free.getMap("choices[0]")).containsKey("token_ids");
        assertThat(forced.getMap("choices[0]")).doesNotContainKey("token_ids");
    }

    @Test
    void vllmsOwnRefusalsOfToolsPassThrough() {
        vllm.restart(BASE, Trait.NO_TOOL_PARSER);

        assertThat(refusal(chatWith(TOOLS), 400)).contains("--enable-auto-tool-choice");
        assertThat(refusal(chatWith("\"tool_choice\": \"required\""), 400)).contains("needs tools");
    }

    @Test
    void onlyInlineImagesReachVllm() {
        String chat = """
                {"model": "default", "messages": [{"role": "user", "content": [{"type": "image_url", "image_url": {"url": "%s"}}]}]}""";

        assertThat(refusal(post("chat/completions", chat.formatted("page.png")), 400))
                .contains("data: URL");
        assertThat(vllm.requests).isEmpty();
        post("chat/completions", chat.formatted("data:image/png;base64,cG5n")).statusCode(200);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [                                    | 400 | malformed
            []                                   | 400 | a JSON object
            {"prompt": "Q"}                      | 400 | 'model' is missing
            {"model": "default", "stream": true} | 400 | 'stream'
            {"model": "ckpt_00"}                 | 404 | no checkpoint 'ckpt_00'
            {"model": "default:4bit"}            | 409 | quantisation
            {"model": "tiny/other"}              | 409 | --served-model-name tiny/other
            """)
    void whatCannotBeAskedIsRefusedByName(String body, int status, String message) {
        assertThat(refusal(post("completions", body), status)).contains(message);
    }

    @Test
    void aWrongKeyIsAFaultOfTheSetupAndAStoppedServerAnOutage() {
        vllm.restart(BASE, Trait.ANOTHER_KEY);
        assertThat(refusal(ask("default"), 409)).contains("QUERYSMITH_VLLM_API_KEY");

        vllm.restart(BASE, Trait.STOPPED);
        assertThat(refusal(ask("default"), 503)).contains("vLLM does not answer");
    }

    private static ValidatableResponse chatWith(String options) {
        return post(
                "chat/completions",
                "{\"model\": \"default\", \"messages\": [{\"role\": \"user\", \"content\": \"Q\"}], " + options + "}");
    }

    private static JsonPath answer(ValidatableResponse response) {
        return response.statusCode(200).extract().jsonPath();
    }
}
