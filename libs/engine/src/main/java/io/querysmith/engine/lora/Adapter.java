package io.querysmith.engine.lora;

import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.blocks.Projection;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Script;
import io.querysmith.engine.tensor.Tensor;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;

/** LoRA weights for the projections of one base model, in fp32. */
public final class Adapter implements Adaptation, AutoCloseable {
    static final Script OPS = new Script(Adapter.class, "lora.torchscript");

    private final Scope memory;
    private final LoraConfig config;
    private final Map<String, Factors> factorsByProjection = new TreeMap<>();

    /** PEFT's A (rank by inputs) and B (outputs by rank). */
    record Factors(Projection projection, Tensor down, Tensor up) {}

    Adapter(Scope memory, LoraConfig config, List<Factors> factors) {
        this.memory = memory;
        this.config = config;
        factors.forEach(each -> factorsByProjection.put(each.projection().name(), each));
    }

    /** An adapter on every projection that changes nothing yet, initialised as PEFT does. */
    public static Adapter create(LanguageModel model, LoraConfig config, long seed) {
        var random = new SplittableRandom(seed);
        return model.torch().scope().handTo(memory -> {
            List<Factors> factors = new ArrayList<>();
            for (Projection projection : model.decoder().projections()) {
                double bound = 1 / Math.sqrt((double) projection.inputs());
                double[] down = random.doubles(config.rank() * projection.inputs(), -bound, bound)
                        .toArray();
                double[] up = new double[Math.toIntExact(projection.outputs() * config.rank())];
                factors.add(new Factors(
                        projection,
                        memory.call(OPS, "from_values", down, config.rank(), projection.weight()),
                        memory.call(OPS, "from_values", up, projection.outputs(), projection.weight())));
            }
            return new Adapter(memory, config, factors);
        });
    }

    public LoraConfig config() {
        return config;
    }

    /** The weights under PEFT's keys, in a fixed order. */
    public Map<String, Tensor> parameters() {
        Map<String, Tensor> parameters = new LinkedHashMap<>();
        for (Factors factors : factorsByProjection.values()) {
            parameters.put(downKey(factors.projection()), factors.down());
            parameters.put(upKey(factors.projection()), factors.up());
        }
        return parameters;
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

    @Override
    public void close() {
        memory.close();
    }
}
