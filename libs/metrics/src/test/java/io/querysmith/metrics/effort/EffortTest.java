package io.querysmith.metrics.effort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.json.Json;
import io.querysmith.testdata.Golden;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EffortTest {

    static List<JsonNode> goldenCases() {
        return Golden.read("metrics/effort.jsonl");
    }

    @ParameterizedTest
    @MethodSource("goldenCases")
    void kuiperAndWastedEffortAreMadqas(JsonNode golden) {
        List<Attempt> attempts = List.of(Json.read(golden.get("rows").toString(), Attempt[].class));
        WastedEffort wasted = WastedEffort.of(attempts);

        assertMatches(Kuiper.statistic(attempts).orElse(Double.NaN), golden.at("/expected/kuiper/kuiper_stat"));
        assertMatches(wasted.ratio(), golden.at("/expected/wasted_effort/ratio"));
        assertMatches(wasted.meanStepsCorrect(), golden.at("/expected/wasted_effort/mean_steps_correct"));
        assertMatches(wasted.meanStepsIncorrect(), golden.at("/expected/wasted_effort/mean_steps_incorrect"));
    }

    private static void assertMatches(double actual, JsonNode expected) {
        assertThat(actual).isCloseTo(Double.parseDouble(expected.asText()), within(1e-9));
    }
}
