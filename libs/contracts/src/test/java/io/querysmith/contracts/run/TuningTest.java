package io.querysmith.contracts.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.json.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TuningTest {
    @Test
    void hyperparametersThatSayNothingOfItTrainTheLanguageModelAlone() {
        ObjectNode settings = Json.mapper().valueToTree(Recipe.named("quick").training());
        settings.remove("tuning");

        assertThat(Json.read(settings.toString(), Hyperparameters.class).tuning())
                .isEqualTo(new Tuning(
                        null, Tuning.Component.TRAINED, Tuning.Component.FROZEN, Tuning.Component.FROZEN, null, null));
    }

    @Test
    void aRecipeNamesOnlyWhatDiffersAndSurvivesJson() {
        Recipe recipe = recipe("""
                {"tuning": {"method": "qlora", "tower": {"trained": true, "learning_rate": 0.001}, "max_pixels": 4096}}""");

        assertThat(recipe.training().tuning())
                .isEqualTo(new Tuning(
                        Tuning.Method.QLORA,
                        Tuning.Component.TRAINED,
                        Tuning.Component.FROZEN,
                        new Tuning.Component(true, 0.001),
                        null,
                        4096L));
        assertThat(Json.read(Json.write(recipe), Recipe.class)).isEqualTo(recipe);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"tuning": {"language": {"trained": false}}}         | must be trained, and none is
            {"tuning": {"tower": {"learning_rate": 0.001}}}      | 'tower.learning_rate' has no effect
            {"tuning": {"language": {"learning_rate": 0}}}       | 'language.learning_rate' is 0.0
            {"tuning": {"min_pixels": 10}}                       | 'min_pixels' is 10, but must be from 1024
            {"tuning": {"min_pixels": 4096, "max_pixels": 2048}} | 'max_pixels' is 2048, but must be from 4096
            {"tuning": {"method": "dora"}}                       | must be one of lora, qlora, full
            {"tuning": {"method": "full"}, "lora_rank": 8}       | 'training.lora_rank' has no effect
            """)
    void whatIsImpossibleOrCouldHaveNoEffectIsRefusedByName(String training, String message) {
        assertThatThrownBy(() -> recipe(training))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    private static Recipe recipe(String training) {
        return Recipe.of(Json.read("{\"training\": " + training + "}", JsonNode.class));
    }
}
