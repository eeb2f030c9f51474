package io.querysmith.engine.lora;

import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.blocks.Component;
import io.querysmith.engine.blocks.Parameter;
import io.querysmith.engine.blocks.Projection;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Script;
import io.querysmith.engine.tensor.Tensor;
import io.querysmith.engine.tensor.Torch;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** LoRA weights for the projections of one base model, in fp32. It fits that model in any precision and storage. */
public final class Adapter implements Adaptation, AutoCloseable {
    static final Script OPS = new Script(Adapter.class, "lora.torchscript");

    private final Torch torch;
    private final Scope memory;
    private final LoraConfig config;
    private final Map<String, Factors> factorsByProjection = new TreeMap<>();

    /** PEFT's A (rank by inputs) and B (outputs by rank). */
    record Factors(Projection projection, Tensor down, Tensor up) {}

    Adapter(Torch torch, Scope memory, LoraConfig config, List<Factors> factors) {
        this.torch = torch;
        this.memory = memory;
        this.config = config;
        factors.forEach(each -> factorsByProjection.put(each.projection().name(), each));
    }

    /** An adapter on every projection of the components that changes nothing yet, initialised as PEFT does. */
    public static Adapter create(LanguageModel model, LoraConfig config, Set<Component> components, long seed) {
        return create(model, config, projection -> components.contains(projection.component()), seed);
    }

    /** The same on some projections only. */
    public static Adapter create(LanguageModel model, LoraConfig config, Predicate<Projection> targets, long seed) {
        return model.torch().scope().handTo(memory -> {
            var adapter = new Adapter(model.torch(), memory, config, List.of());
            adapter.extendTo(model, targets, seed);
            return adapter;
        });
    }

    /** Adds factors that change nothing yet to each of the components on which it has none. */
    public void extendTo(LanguageModel model, Set<Component> components, long seed) {
        extendTo(model, projection -> components.contains(projection.component()), seed);
    }

    /** The same on some of those components' projections only. */
    public void extendTo(LanguageModel model, Predicate<Projection> targets, long seed) {
        var random = new SplittableRandom(seed);
        List<Component> missing = Stream.of(Component.values())
                .filter(component -> !changes(component))
                .toList();
        for (Projection projection : model.projections()) {
            if (missing.contains(projection.component()) && targets.test(projection)) {
                double bound = 1 / Math.sqrt((double) projection.inputs());
                double[] down = random.doubles(config.rank() * projection.inputs(), -bound, bound)
                        .toArray();
                double[] up = new double[Math.toIntExact(projection.outputs() * config.rank())];
                factorsByProjection.put(
                        projection.name(),
                        new Factors(
                                projection,
                                memory.call(OPS, "from_values", down, config.rank(), memory.device()),
                                memory.call(OPS, "from_values", up, projection.outputs(), memory.device())));
            }
        }
    }

    public LoraConfig config() {
        return config;
    }

    /** The weights under PEFT's keys, in a fixed order. */
    public List<Parameter> parameters() {
        return factorsByProjection.values().stream()
                .flatMap(factors -> Stream.of(
                        new Parameter(
                                downKey(factors.projection()),
                                factors.projection().component(),
                                factors.down()),
                        new Parameter(
                                upKey(factors.projection()),
                                factors.projection().component(),
                                factors.up())))
                .toList();
    }

    public long bytes() {
        return factorsByProjection.values().stream()
                .mapToLong(factors ->
                        (factors.projection().inputs() + factors.projection().outputs()) * config.rank() * Float.BYTES)
                .sum();
    }

    Torch torch() {
        return torch;
    }

    List<Factors> factors() {
        return List.copyOf(factorsByProjection.values());
    }

    List<Projection> targets() {
        return factorsByProjection.values().stream().map(Factors::projection).toList();
    }

    static String downKey(Projection projection) {
        return "base_model.model." + projection.name() + ".lora_A.weight";
    }

    static String upKey(Projection projection) {
        return "base_model.model." + projection.name() + ".lora_B.weight";
    }

    @Override
    public Tensor adapt(Scope scope, Projection projection, Tensor input, Tensor output) {
        Factors factors = factorsByProjection.get(projection.name());
        return factors == null
                ? output
                : scope.call(OPS, "adapt", input, output, factors.down(), factors.up(), config.scale());
    }

    /** The projection's matrix with this adapter's change, in the type of the base's. */
    public Tensor fold(Scope scope, Projection projection) {
        Factors factors = factorsByProjection.get(projection.name());
        Tensor base = projection.weight().values(scope);
        return factors == null ? base : scope.call(OPS, "fold", base, factors.down(), factors.up(), config.scale());
    }

    @Override
    public boolean changes(Component component) {
        return factorsByProjection.values().stream()
                .anyMatch(factors -> factors.projection().component() == component);
    }

    @Override
    public void close() {
        memory.close();
    }
}
