package io.querysmith.trainer.openai;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonSetter;
import io.quarkus.test.junit.QuarkusTest;
import io.querysmith.contracts.api.ApiError;
import io.querysmith.contracts.json.Json;
import io.querysmith.testdata.TinyGpt2;
import io.querysmith.trainer.ServiceHarness;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@QuarkusTest
class CompletionsTest extends ServiceHarness {
    record Response(String model, List<Choice> choices, Answer.Usage usage) {}

    record Choice(
            int index,
            String text,
            String finishReason,
            @Nullable Scores logprobs,
            @Nullable List<Integer> tokenIds,
            @Nullable List<Integer> promptTokenIds) {}

    record Scores(
            List<String> tokens,
            @JsonSetter List<Double> tokenLogprobs,
            @JsonSetter List<Map<String, Double>> topLogprobs) {}

    @Test
    void choicesCarryTheirTokenIdsLogProbabilitiesAndUsage() {
        Response response = sample("""
                "prompt": "red means", "n": 3, "max_tokens": 4, "seed": 1, "logprobs": 2, "return_token_ids": true""");

        assertThat(response.model()).isEqualTo("default");
        assertThat(response.choices()).map(Choice::index).containsExactly(0, 1, 2);
        assertThat(response.choices()).allSatisfy(choice -> {
            assertThat(choice.promptTokenIds()).isEqualTo(TinyGpt2.tokens("red means"));
            assertThat(choice.tokenIds())
                    .hasSizeBetween(1, 4)
                    .map(TinyGpt2.WORDS::get)
                    .isEqualTo(choice.logprobs().tokens());
            assertThat(choice.finishReason()).isEqualTo(choice.tokenIds().getLast() == 0 ? "stop" : "length");
            assertThat(choice.logprobs().tokenLogprobs())
                    .hasSameSizeAs(choice.tokenIds())
                    .allMatch(value -> value < 0);
            assertThat(choice.logprobs().topLogprobs())
                    .allSatisfy(top -> assertThat(top).hasSize(2));
        });
        int written = response.choices().stream()
                .mapToInt(choice -> choice.tokenIds().size())
                .sum();
        assertThat(response.usage()).isEqualTo(new Answer.Usage(2, written, 2 + written));
    }

    @Test
    void aStopStringEndsTheTextAndItsTokenIsTheLastId() {
        List<Choice> choices = sample("""
                "prompt": "red", "n": 32, "temperature": 2, "seed": 1, "stop": "sky", "return_token_ids": true""").choices();

        assertThat(choices).noneMatch(choice -> choice.text().contains("sky"));
        assertThat(choices)
                .map(choice -> TinyGpt2.WORDS.get(choice.tokenIds().getLast()))
                .contains("sky");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"prompt\": \"red\", \"top_k\": 1",
                "\"prompt\": [2], \"top_p\": 0",
                "\"prompt\": [2], \"min_p\": 1, \"a_field_of_next_year\": true",
                "\"prompt\": [2], \"mirostat_target\": 0",
                "\"prompt\": [\"red\"], \"temperature\": 0, \"top_k\": -1",
                "\"prompt\": [[2]], \"temperature\": 0, \"stream\": false, \"presence_penalty\": 0.0, \"suffix\": null"
            })
    void everyWayOfAskingForTheLikeliestTextGivesIt(String options) {
        assertThat(sample(options).choices())
                .isEqualTo(sample("\"prompt\": \"red\", \"temperature\": 0").choices());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "logit_bias": {"6": 200, "7": 190}                                                  | stop stop stop stop
            "logit_bias": {"0": 200}, "ignore_eos": true                                        | <end> <end> <end> <end>
            "logit_bias": {"6": 200}, "prompt": "sky now", "echo_last": 1, "max_tokens": 1      | now stop
            """)
    void optionsReachTheSampler(String options, String tokens) {
        Choice choice = sample("\"prompt\": \"red\", \"max_tokens\": 4, \"logprobs\": 0, " + options)
                .choices()
                .getFirst();

        assertThat(choice.logprobs().tokens()).containsExactly(tokens.split(" "));
    }

    @ParameterizedTest
    @ValueSource(strings = {"repetition_penalty", "frequency_penalty", "presence_penalty", "typical_p"})
    void eachPenaltyAndFilterChangesWhatASeedGives(String option) {
        String seeded = "\"prompt\": \"red\", \"seed\": 1, \"n\": 8, \"max_tokens\": 12, \"ignore_eos\": true";

        assertThat(sample(seeded + ", \"%s\": 0.5".formatted(option)).choices())
                .isNotEqualTo(sample(seeded).choices());
    }

    @Test
    void severalPromptsGiveTheirChoicesInOrderAndEachCountsOnce() {
        Response response = sample("""
                "prompt": ["red", "go now"], "n": 2, "max_tokens": 1, "return_token_ids": true""");

        assertThat(response.choices())
                .map(choice -> choice.promptTokenIds().size())
                .containsExactly(1, 1, 2, 2);
        assertThat(response.usage()).isEqualTo(new Answer.Usage(3, 4, 7));
    }

    @Test
    void concurrentRequestsEachGetWhatTheirSeedGivesAlone() {
        List<String> requests = IntStream.range(0, 64)
                .mapToObj(seed -> "\"prompt\": \"%s\", \"max_tokens\": 6, \"seed\": %d"
                        .formatted("go ".repeat(1 + seed % 5), seed))
                .toList();
        List<String> alone = requests.stream().map(CompletionsTest::text).toList();

        try (ExecutorService clients = Executors.newFixedThreadPool(requests.size())) {
            var together = requests.stream()
                    .map(request -> CompletableFuture.supplyAsync(() -> text(request), clients))
                    .toList();
            assertThat(together).map(CompletableFuture::join).isEqualTo(alone);
        }
        assertThat(Set.copyOf(alone)).hasSizeGreaterThan(16);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"model": "default", "prompt": "red", "max_tokens": 32}        | 400 | context_length_exceeded | prompt
            {"model": "team/typo", "prompt": "red"}                        | 404 | model_not_found         | model
            {"model": "ckpt_0123abcd", "prompt": "red"}                    | 404 | model_not_found         | model
            {"model": "default", "prompt": "red", "best_of": 2}            | 400 | unsupported_parameter   | best_of
            {"model": "default", "prompt": "red", "presence_penalty": 2.5} | 400 | invalid_value           | presence_penalty
            {"model": "default", "prompt": "red", "logit_bias": {"99": 1}} | 400 | invalid_value           | logit_bias
            {"model": "default", "prompt": "red", "top_logprobs": 2}       | 400 | invalid_value           | top_logprobs
            {"model": "default", "prompt": "red", "tools": []}             | 400 | unsupported_parameter   | tools
            {"model": "default", "prompt": "red", "temperature": -1}       | 400 | invalid_value           | temperature
            {"model": "default", "prompt": "red", "top_p": 2}              | 400 | invalid_value           | top_p
            {"model": "default", "prompt": "red", "n": 0}                  | 400 | invalid_value           | n
            {"model": "default", "prompt": "red", "max_tokens": "many"}    | 400 | invalid_value           | max_tokens
            {"model": "default", "prompt": "red", "stop": [null]}          | 400 | invalid_value           | stop
            {"model": "default", "prompt": ""}                             | 400 | invalid_value           | prompt
            {"model": "default", "prompt": [99]}                           | 400 | invalid_value           | prompt
            {"model": "default", "prompt": {}}                             | 400 | invalid_value           | prompt
            {"prompt": "red"}                                              | 400 | invalid_value           | model
            {"model":                                                      | 400 | invalid_value           |
            []                                                             | 400 | invalid_value           |
            """)
    void aBadRequestGetsOpenAisErrorNamingTheField(String body, int status, String code, String param) {
        ApiError.Detail error = Json.read(
                        complete(body).statusCode(status).extract().asString(), ApiError.class)
                .error();

        assertThat(error).isEqualTo(new ApiError.Detail(error.message(), "invalid_request_error", param, code));
        assertThat(error.message()).doesNotContain("java.", "io.querysmith");
    }

    private static String text(String options) {
        return sample(options).choices().getFirst().text();
    }

    private static Response sample(String options) {
        return Json.read(
                complete("{\"model\": \"default\", " + options + "}")
                        .statusCode(200)
                        .extract()
                        .asString(),
                Response.class);
    }
}
