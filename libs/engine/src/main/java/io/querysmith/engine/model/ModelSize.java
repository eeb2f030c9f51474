package io.querysmith.engine.model;

import io.querysmith.engine.blocks.Component;
import io.querysmith.engine.blocks.Dimensions;
import io.querysmith.engine.files.WeightFiles;
import io.querysmith.engine.vision.VisionConfig;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What decides how much memory a model needs, as its configuration and the headers of its files tell.
 *
 * @param weights how many numbers each component holds
 * @param layerWeights how many of the language model's are in its layers, which alone can be quantised
 */
public record ModelSize(
        Dimensions language,
        int vocabulary,
        Optional<VisionConfig> tower,
        Map<Component, Long> weights,
        long layerWeights) {

    private static final Pattern IN_A_LAYER = Pattern.compile("(.*\\.)?(layers|h)\\.\\d+\\..*");

    /** Reads no weight, and refuses a folder whose configuration or files are unusable. */
    public static ModelSize of(Path folder) {
        return of(Architecture.read(folder.resolve(LanguageModel.CONFIG_FILE)), WeightFiles.open(folder));
    }

    static ModelSize of(Architecture architecture, WeightFiles files) {
        Map<Component, Long> weights = Arrays.stream(Component.values())
                .collect(Collectors.toUnmodifiableMap(
                        component -> component, component -> files.count(name -> componentOf(name) == component)));
        return new ModelSize(
                architecture.dimensions(),
                architecture.vocabSize(),
                architecture.tower(),
                weights,
                files.count(IN_A_LAYER.asMatchPredicate()));
    }

    public long weightsOf(Collection<Component> components) {
        return components.stream()
                .mapToLong(component -> weights.getOrDefault(component, 0L))
                .sum();
    }

    private static Component componentOf(String tensor) {
        if (!tensor.contains("visual.")) {
            return Component.LANGUAGE;
        }
        return tensor.contains("merger") ? Component.PROJECTOR : Component.TOWER;
    }
}
