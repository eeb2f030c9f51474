package io.querysmith.gateway.learn;

import io.querysmith.contracts.run.PolicyKind;
import io.querysmith.contracts.run.Recipe;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Says which of a recipe's settings its search or policy leaves unused. */
final class Omissions {
    private Omissions() {}

    static List<String> of(Recipe recipe) {
        List<String> notes = new ArrayList<>();
        if (recipe.weights() != null && recipe.weighing().isEmpty()) {
            notes.add("Strict search has no weights, so none are tuned and no words are voted for.");
        } else if (recipe.vote() != null && recipe.voting().isEmpty()) {
            notes.add("An agent writes whole queries, so no words are voted for.");
        }
        if (recipe.encoding().isEmpty() && hasOwnHybridSettings(recipe)) {
            notes.add("The search is not hybrid, so the settings under 'hybrid' are not used.");
        } else if (recipe.encoding().isPresent() && recipe.policy() != PolicyKind.TERMS) {
            notes.add("An agent searches words alone, so its queries are not added to hybrid search.");
        }
        return notes;
    }

    private static boolean hasOwnHybridSettings(Recipe recipe) {
        return recipe.hybrid() != null
                && Recipe.names().stream()
                        .noneMatch(name -> Objects.equals(Recipe.named(name).hybrid(), recipe.hybrid()));
    }
}
