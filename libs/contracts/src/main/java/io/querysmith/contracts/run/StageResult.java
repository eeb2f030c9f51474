package io.querysmith.contracts.run;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What came of one of a recipe's stages.
 *
 * @param rounds how many it took, or steps of RL
 * @param checkpoint its best, if that beat all before it on the dev split
 * @param devMrr of its best check
 * @param rewards the mean of each step of RL
 */
public record StageResult(
        String name,
        int rounds,
        @Nullable String checkpoint,
        @Nullable Double devMrr,
        List<Double> rewards) {
    /** Those that left a checkpoint. */
    public static List<StageResult> kept(List<StageResult> stages) {
        return stages.stream().filter(stage -> stage.checkpoint() != null).toList();
    }
}
