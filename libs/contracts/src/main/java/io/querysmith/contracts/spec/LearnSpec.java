package io.querysmith.contracts.spec;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.querysmith.contracts.run.HybridSettings;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.run.Stage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The main job: collect, train, and compare the result with the baselines.
 *
 * @param from the run whose checkpoint this one goes on from
 */
public record LearnSpec(
        String corpus,
        String questionSet,
        Recipe recipe,
        long seed,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String from)
        implements RunSpec {
    public LearnSpec(String corpus, String questionSet, Recipe recipe, long seed) {
        this(corpus, questionSet, recipe, seed, null);
    }

    /** Those of a single round. A longer recipe repeats some, and adds others between them. */
    @Override
    public List<Stage> stages() {
        return List.of(Stage.PREPARE, Stage.COLLECT, Stage.TRAIN, Stage.CHOOSE, Stage.TEST);
    }

    /** Whether each checkpoint is measured on the dev split, so that the best can be kept. */
    public boolean checksCheckpoints() {
        return from != null || recipe.needsChecks();
    }

    /** Absent unless the search is hybrid and its encoder is the trainer's. */
    public @Nullable String encoderToLoad() {
        return recipe.encoding()
                .filter(settings -> !settings.hosted())
                .map(HybridSettings::encoder)
                .orElse(null);
    }
}
