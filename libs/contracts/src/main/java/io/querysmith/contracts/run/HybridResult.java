package io.querysmith.contracts.run;

import io.querysmith.contracts.search.Weights;
import org.jspecify.annotations.Nullable;

/**
 * What the dev split chose for a run's hybrid search.
 *
 * @param encoder the one that made the pages' vectors
 * @param checkpoint the tuned encoder of questions; absent for one that is hosted
 * @param usesCheckpoint whether {@code hybrid} did better with that than with the encoder as it comes
 * @param weights those of {@code hybrid}, with the model's of {@code hybrid+trained}
 */
public record HybridResult(String encoder, @Nullable String checkpoint, boolean usesCheckpoint, Weights weights) {
    public String summary() {
        String vectors = usesCheckpoint ? "the tuned " + encoder : encoder + " as it comes";
        return weights.vector() > 0
                ? "'hybrid' has the vectors of %s.".formatted(vectors)
                : "Vectors added nothing on the dev split, so 'hybrid' searches words alone and asks no encoder.";
    }
}
