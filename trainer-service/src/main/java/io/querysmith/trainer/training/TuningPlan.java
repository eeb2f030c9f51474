package io.querysmith.trainer.training;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.run.Hyperparameters;
import io.querysmith.contracts.run.Tuning;
import io.querysmith.engine.blocks.Component;
import io.querysmith.engine.blocks.Projection;
import io.querysmith.engine.blocks.Storage;
import io.querysmith.engine.lora.LoraConfig;
import io.querysmith.engine.memory.MemoryNeed;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.model.ModelSize;
import io.querysmith.engine.tensor.Device;
import io.querysmith.trainer.model.ModelRef;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What a training's settings come to for one model on this service's devices. */
record TuningPlan(
        Tuning.Method method,
        Map<Component, Double> relativeRates,
        LoraConfig lora,
        @Nullable List<String> targetModules) {
    static TuningPlan of(Hyperparameters given, ModelRef start, ModelSize size, Device device) {
        Tuning tuning = given.tuning();
        if (tuning.needsImages() && size.tower().isEmpty()) {
            throw new InvalidInputException(("'%s' reads only text, so it has no projector, tower or pixel limits."
                            + " Leave those settings out, or use a Qwen3-VL model.")
                    .formatted(start.name()));
        }
        Tuning.Method usual = device.isCuda() || start.fourBit() ? Tuning.Method.QLORA : Tuning.Method.LORA;
        Tuning.Method method = requireNonNullElse(tuning.method(), usual);
        if (start.fourBit() && method != Tuning.Method.QLORA) {
            throw new InvalidInputException(
                    "'%s' is in 4 bits, which only the method qlora trains.".formatted(start.name()));
        }
        if (method == Tuning.Method.FULL && start.checkpointId().isPresent()) {
            throw new InvalidInputException(
                    "'%s' is an adapter. To tune all weights, merge it first, and start from the merged model."
                            .formatted(start.name()));
        }
        Map<Component, Double> rates = new EnumMap<>(Component.class);
        Map.of(
                        Component.LANGUAGE,
                        tuning.language(),
                        Component.PROJECTOR,
                        tuning.projector(),
                        Component.TOWER,
                        tuning.tower())
                .forEach((component, wanted) -> {
                    if (wanted.trained()) {
                        rates.put(
                                component,
                                requireNonNullElse(wanted.learningRate(), given.learningRate()) / given.learningRate());
                    }
                });
        return new TuningPlan(
                method, rates, new LoraConfig(given.loraRank(), given.loraAlpha()), tuning.targetModules());
    }

    Set<Component> components() {
        return relativeRates.keySet();
    }

    /** The projections that an adapter changes. A module that is none of them is refused. */
    Predicate<Projection> targetsIn(LanguageModel model) {
        Predicate<Projection> trained = projection -> components().contains(projection.component());
        if (targetModules == null) {
            return trained;
        }
        List<Projection> offered = model.projections().stream().filter(trained).toList();
        for (String module : targetModules) {
            if (offered.stream().noneMatch(projection -> isNamed(projection, module))) {
                throw new InvalidInputException("'target_modules' names '%s', but the model's are %s."
                        .formatted(
                                module,
                                offered.stream()
                                        .map(projection -> projection.name().replaceFirst(".*\\.", ""))
                                        .distinct()
                                        .collect(joining(", "))));
            }
        }
        return trained.and(projection -> targetModules.stream().anyMatch(module -> isNamed(projection, module)));
    }

    private static boolean isNamed(Projection projection, String module) {
        return ("." + projection.name()).endsWith("." + module);
    }

    boolean full() {
        return method == Tuning.Method.FULL;
    }

    Storage storage() {
        return switch (method) {
            case LORA -> Storage.FROZEN;
            case QLORA -> Storage.FOUR_BIT;
            case FULL -> Storage.trainable(components());
        };
    }

    /** What is needed beside the base, however short the samples are. */
    long stateBytes(MemoryNeed need) {
        return full() ? need.fullTuning() : need.adapterTuning(lora.rank(), components());
    }
}
