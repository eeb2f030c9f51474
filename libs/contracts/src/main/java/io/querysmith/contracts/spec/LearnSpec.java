package io.querysmith.contracts.spec;

import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.run.Stage;
import java.util.List;

/** The main job: collect, train, and compare the result with the baselines. */
public record LearnSpec(String corpus, String questionSet, Recipe recipe, long seed) implements RunSpec {
    @Override
    public List<Stage> stages() {
        return List.of(Stage.PREPARE, Stage.COLLECT, Stage.TRAIN, Stage.CHOOSE, Stage.TEST);
    }
}
