package io.querysmith.contracts.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.search.SearchMode;
import io.querysmith.contracts.search.TermsMode;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecipeTest {
    @Test
    void givenSettingsReplaceOnlyTheirOwnDefaults() throws IOException {
        Recipe quick = Recipe.named("quick");
        Recipe recipe = Recipe.of(Json.mapper().readTree("{\"training\": {\"epochs\": 7}}"));

        assertThat(recipe.training().epochs()).isEqualTo(7);
        assertThat(recipe)
                .usingRecursiveComparison()
                .ignoringFields("training.epochs")
                .isEqualTo(quick);
    }

    @Test
    void aRecipeMayExtendAnother() throws IOException {
        Recipe recipe = Recipe.of(Json.mapper().readTree("{\"extends\": \"drag\", \"policy\": \"tags\"}"));

        assertThat(recipe).isEqualTo(Recipe.named("drag").with(PolicyKind.TAGS, null));
    }

    @Test
    void strictSearchRewritesTheQuestionUnlessToldOtherwise() {
        Recipe quick = Recipe.named("quick");

        assertThat(quick.termsMode()).isEqualTo(TermsMode.EXPAND);
        assertThat(quick.with(null, SearchMode.STRICT).termsMode()).isEqualTo(TermsMode.REWRITE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "slow"                              | no recipe 'slow'
            {"training": {"epoch": 2}}          | 'training.epoch' is unknown
            {"training": {"epochs": 0}}         | 'epochs' is 0, but must be from 1
            {"training": {"epochs": 1.5}}       | 'training.epochs' has the wrong type
            {"training": {"learning_rate": -1}} | 'learning_rate' is -1.0
            {"terms": {"mode": "shrink"}}       | must be one of expand, rewrite
            {"terms": null}                     | 'terms' must not be null
            3                                   | a name or an object
            """)
    void anImpossibleRecipeIsRefusedByName(String json, String message) {
        assertThatThrownBy(() -> Recipe.of(Json.mapper().readTree(json)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }
}
