package io.querysmith.contracts.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.search.SearchMode;
import io.querysmith.contracts.search.TermsMode;
import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecipeTest {
    @Test
    void aStagesLearningRateReachesAPartThatHasItsOwn() throws IOException {
        Recipe recipe = Recipe.of(
                Json.mapper().readTree("{\"training\": {\"tuning\": {\"language\": {\"learning_rate\": 0.004}}}}"));

        assertThat(recipe.training().with(null, 0.0005).tuning().language().learningRate())
                .isEqualTo(0.002);
    }

    @Test
    void aStageIsChangedAddedOrLeftOutByItsNameAndAListIsReplaced() throws IOException {
        Recipe recipe = Recipe.of(Json.mapper().readTree("""
                {"extends": "best", "vote": {"weights": [3]},
                 "stages": {"again": {"type": "dpo"}, "rl": {"steps": 7}, "synthetic": null}}"""));

        assertThat(recipe.stages().keySet()).containsExactly("sft", "rounds", "rl", "dpo", "again");
        assertThat(recipe.stages().get("rl").rounds()).isEqualTo(7);
        assertThat(recipe.vote().weights()).containsExactly(3.0);
        assertThat(Json.read(Json.write(recipe), Recipe.class).stages()).containsExactlyEntriesOf(recipe.stages());
    }

    @Test
    void weightsNeedRankedSearchAndVotesSearchWordsToo() {
        Recipe best = Recipe.named("best");

        assertThat(best.systems())
                .contains(Systems.VOTED)
                .noneMatch(system -> Systems.needs(system) == Systems.Need.ENCODER);
        assertThat(best.with(null, SearchMode.HYBRID).systems()).isEqualTo(Systems.ALL);
        assertThat(best.with(PolicyKind.TOOLS, null).systems())
                .contains(Systems.TUNED)
                .doesNotContain(Systems.VOTED);
        assertThat(best.with(null, SearchMode.STRICT).systems()).isEqualTo(Systems.COMPARED);
    }

    @Test
    void aBudgetIsWrittenInHoursMinutesAndSeconds() {
        assertThat(Recipe.named("quick").with(null, null, "1h30m5s").timeLimit())
                .hasValue(Duration.ofSeconds(5405));
    }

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
            {"stages": {"rl": {"type": "rl", "step": 1}}}             | 'stages.rl.step' is unknown
            {"stages": {"rl": {"type": "rl", "samples": 1}}}          | 'samples' is 1, but must be from 2
            {"stages": {"rl": {"type": "ppo"}}}                       | 'stages.rl.type' must be sft, dpo or rl
            {"stages": {"sft": {"beta": 1}}}                          | 'stages.sft.beta' is unknown
            {"stages": {"sft": null}}                                 | 'stages' must name at least one
            {"stages": {"stf": null}}                                 | no 'stages.stf' to leave out
            {"stages": ["sft"]}                                       | 'stages' must name at least one
            {"stages": {"a b": {"type": "sft"}}}                      | the stage 'a b' must be named
            {"reward": {"rank": "NaN"}}                               | 'rank' is NaN
            {"budget": "soon"}                                        | 'budget' is 'soon'
            {"budget": 20}                                            | 'budget' is '20'
            {"gate": {"confidence": 1}}                               | 'confidence' is 1.0
            {"extends": "best", "weights": null}                      | 'vote' needs 'weights'
            {"extends": "best", "weights": {"pairs": []}}             | 'pairs' must list from 1
            {"extends": "best", "weights": {"k1": [1, 2, 3, 4, 5]}}   | 160 combinations
            {"extends": "best", "training": {"tuning": {"method": "full"}}} | 'rl' needs an adapter
            {"stages": {"sft": {"must_beat_question": true}}}         | has no 'samples'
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

    @Test
    void aRecipeThatWasStoredWithoutHybridSettingsHasTheUsualOnes() {
        ObjectNode stored = Json.mapper().valueToTree(Recipe.named("best"));
        stored.remove("hybrid");

        Recipe recipe = Json.read(stored.toString(), Recipe.class);

        assertThat(recipe.encoding()).isEmpty();
        assertThat(recipe.with(null, SearchMode.HYBRID).encoding())
                .contains(Recipe.named("quick").hybrid());
    }

    @Test
    void anEncoderIsNoCheckpointAndNeedsHybridSearch() {
        assertThatThrownBy(() -> Recipe.named("quick").withEncoder("e5"))
                .hasMessageContaining("unless the search is hybrid");
        assertThatThrownBy(() ->
                        Recipe.named("quick").with(null, SearchMode.HYBRID).withEncoder("ckpt_0a"))
                .hasMessageContaining("'encoder' must be");
    }
}
