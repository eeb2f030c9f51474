package io.querysmith.cli.finetune;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.run.Recipe;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class TuningOptionsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --tune-llm --no-tune-mlp       | {}
            --4bit                         | {"method": "qlora"}
            --no-4bit                      | {"method": "lora"}
            --full --no-4bit               | {"method": "full"}
            --tune-mlp                     | {"projector": {"trained": true}}
            --projector-lr 0.25            | {"projector": {"trained": true, "learning_rate": 0.25}}
            --no-tune-llm                  | {"language": {"trained": false}, "projector": {"trained": true}}
            --tune-vision                  | {"projector": {"trained": true}, "tower": {"trained": true, "learning_rate": 0.05}}
            --tune-vision --no-tune-mlp --vision-lr 0.25 | {"tower": {"trained": true, "learning_rate": 0.25}}
            --min-pixels 2048 --max-pixels 4096          | {"min_pixels": 2048, "max_pixels": 4096}
            """)
    void theFlagsSayWhatARecipeWould(String flags, String settings) {
        Recipe recipe = Recipe.of(Json.read("{\"training\": {\"tuning\": " + settings + "}}", JsonNode.class));

        assertThat(CommandLine.populateCommand(new TuningOptions(), flags.split(" "))
                        .tuning(0.5))
                .isEqualTo(recipe.training().tuning());
    }
}
