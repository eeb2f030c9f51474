package io.querysmith.gateway.learn;

import io.querysmith.contracts.run.HybridSettings;
import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.search.EncoderRef;
import io.querysmith.contracts.search.IndexRef;
import io.querysmith.contracts.search.Weights;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The part of {@link RunSystems} that has an encoder.
 *
 * @param bestForWords the weights of {@code tuned}, if the recipe has that
 * @param words the enriched index
 * @param voter the trained model, once there is one
 */
record HybridSystems(
        Recipe recipe,
        Encoding encoding,
        @Nullable Weights bestForWords,
        IndexRef words,
        Supplier<Policy.Terms> voter) {
    RunSystems.Setup named(String system) {
        return switch (system) {
            case Systems.DENSE -> dense(encoding.encoders().questions());
            case Systems.DENSE_TUNED -> dense(encoding.tuned());
            case Systems.HYBRID -> alone(encoding.best(), List.of(chosen().withModel(0)));
            default -> withWriter(List.of(chosen()));
        };
    }

    /** The search whose weights are to be chosen next, with each of them. */
    RunSystems.Setup blending() {
        return switch (encoding.phase()) {
            case BLEND_BASE -> alone(encoding.encoders().questions(), settings().candidates(bestForWords));
            case BLEND_TUNED -> alone(encoding.tuned(), settings().candidates(bestForWords));
            default ->
                withWriter(settings().writerWeights().stream()
                        .map(chosen()::withModel)
                        .toList());
        };
    }

    /** Of how many variants each system is the best on the dev split. */
    Map<String, Integer> tries() {
        return Map.of(
                Systems.HYBRID,
                settings().candidates(bestForWords).size() * (settings().hosted() ? 1 : 2),
                Systems.HYBRID_TRAINED,
                settings().writerWeights().size());
    }

    IndexRef index() {
        return words.withVectorsOf(encoding.encoders().pages());
    }

    private RunSystems.Setup dense(EncoderRef encoder) {
        return new RunSystems.Setup(new Policy.Dense(encoder), index());
    }

    private RunSystems.Setup alone(EncoderRef encoder, List<Weights> weights) {
        return setup(new Policy.Hybrid(encoder, null, 0, weights));
    }

    private RunSystems.Setup withWriter(List<Weights> weights) {
        return setup(new Policy.Hybrid(
                encoding.best(),
                voter.get(),
                recipe.voting().map(Recipe.Vote::samples).orElse(1),
                weights));
    }

    /** Vectors that have no weight need not even be opened. */
    private RunSystems.Setup setup(Policy.Hybrid policy) {
        return new RunSystems.Setup(policy, policy.usesVector() ? index() : words);
    }

    private Weights chosen() {
        return encoding.result(recipe).weights();
    }

    private HybridSettings settings() {
        return recipe.encoding().orElseThrow();
    }
}
