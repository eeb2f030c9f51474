package io.querysmith.contracts.run;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.json.WireName;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which weights are trained, and in what way. A text model has the language component alone.
 *
 * @param method absent for QLoRA on CUDA and LoRA on a CPU
 * @param projector turns the tower's features into the language model's inputs
 * @param tower encodes images
 * @param minPixels an image of a smaller area is scaled up; absent for the model's own limit
 * @param maxPixels an image of a larger area is scaled down; absent for the model's own limit
 * @param targetModules how the names of the projections that an adapter changes end; absent for all
 */
public record Tuning(
        @Nullable Method method,
        Component language,
        Component projector,
        Component tower,
        @Nullable Long minPixels,
        @Nullable Long maxPixels,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<String> targetModules) {
    public static final Tuning DEFAULT = new Tuning();

    public Tuning {
        if (!language.trained() && !projector.trained() && !tower.trained()) {
            throw new InvalidInputException("'language', 'projector' or 'tower' must be trained, and none is");
        }
        language.check("language");
        projector.check("projector");
        tower.check("tower");
        PixelLimits.check(minPixels, maxPixels);
        if (targetModules != null && (targetModules.isEmpty() || method == Method.FULL)) {
            throw new InvalidInputException("'target_modules' must name a module, and needs an adapter");
        }
    }

    public Tuning(
            @Nullable Method method,
            Component language,
            Component projector,
            Component tower,
            @Nullable Long minPixels,
            @Nullable Long maxPixels) {
        this(method, language, projector, tower, minPixels, maxPixels, null);
    }

    /** The language model alone, which is also what JSON without this setting means. */
    Tuning() {
        this(null, Component.TRAINED, Component.FROZEN, Component.FROZEN, null, null);
    }

    Tuning withRatesTimes(double factor) {
        return new Tuning(
                method,
                language.times(factor),
                projector.times(factor),
                tower.times(factor),
                minPixels,
                maxPixels,
                targetModules);
    }

    public boolean trainsVision() {
        return projector.trained() || tower.trained();
    }

    /** Whether any setting would have no effect without images. */
    public boolean needsImages() {
        return trainsVision() || pixelLimits() != null;
    }

    /** Absent if both are the model's own. */
    public @Nullable PixelLimits pixelLimits() {
        return minPixels == null && maxPixels == null ? null : new PixelLimits(minPixels, maxPixels);
    }

    /** How the weights change. */
    public enum Method implements WireName {
        /** An adapter on the base as it is stored. */
        LORA,
        /** An adapter on a base in 4 bits. */
        QLORA,
        /** The weights themselves, with no adapter. */
        FULL
    }

    /**
     * One part of a model.
     *
     * @param learningRate its peak rate; absent for that of the whole training
     */
    public record Component(boolean trained, @Nullable Double learningRate) {
        public static final Component TRAINED = new Component(true, null);
        public static final Component FROZEN = new Component(false, null);

        private Component times(double factor) {
            return new Component(trained, learningRate == null ? null : Math.min(1, learningRate * factor));
        }

        private void check(String name) {
            if (learningRate == null) {
                return;
            }
            if (!trained) {
                throw new InvalidInputException(
                        "'%s.learning_rate' has no effect, since '%s.trained' is false".formatted(name, name));
            }
            Bounds.positive(name + ".learning_rate", learningRate, 1);
        }
    }
}
