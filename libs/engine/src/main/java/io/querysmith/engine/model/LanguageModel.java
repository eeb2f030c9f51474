package io.querysmith.engine.model;

import io.querysmith.engine.ModelException;
import io.querysmith.engine.blocks.PackedWeights;
import io.querysmith.engine.blocks.Parameter;
import io.querysmith.engine.blocks.Projection;
import io.querysmith.engine.blocks.Storage;
import io.querysmith.engine.blocks.Weights;
import io.querysmith.engine.files.WeightFiles;
import io.querysmith.engine.tensor.Dtype;
import io.querysmith.engine.tensor.NativeHeap;
import io.querysmith.engine.tensor.Precision;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import io.querysmith.engine.tensor.Torch;
import io.querysmith.engine.vision.Vision;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A Hugging Face model folder in memory: the network and its tokenizer. */
public final class LanguageModel implements Network, AutoCloseable {
    public static final String CONFIG_FILE = "config.json";
    public static final String TOKENIZER_FILE = "tokenizer.json";
    public static final String WEIGHTS_FILE = WeightFiles.SINGLE_FILE;

    private final Torch torch;
    private final Path folder;
    private final Architecture architecture;
    private final GenerationConfig generation;
    private final List<Integer> endTokens;
    private final ModelSize size;
    private final Weights weights;
    private final Decoder decoder;
    private final Tokenizer tokenizer;
    private final boolean packable;
    private @Nullable PackedWeights packed;

    private LanguageModel(Torch torch, Path folder, Scope memory, Dtype dtype, Storage storage) {
        this.torch = torch;
        this.folder = folder;
        architecture = Architecture.read(folder.resolve(CONFIG_FILE));
        generation = GenerationConfig.in(folder);
        endTokens = generation.endTokensOf(architecture);
        WeightFiles files = WeightFiles.open(folder);
        size = ModelSize.of(architecture, files);
        weights = new Weights(memory, files, dtype, storage);
        decoder = architecture.load(folder, weights);
        tokenizer = Tokenizer.load(folder.resolve(TOKENIZER_FILE));
        packable = PackedWeights.existFor(torch.device(), dtype, storage);
        NativeHeap.trim();
    }

    /** Loads a folder frozen, or says in a {@link ModelException} what is wrong with it. */
    public static LanguageModel load(Torch torch, Path folder, Precision precision) {
        return load(torch, folder, precision, Storage.FROZEN);
    }

    public static LanguageModel load(Torch torch, Path folder, Precision precision, Storage storage) {
        Dtype dtype = precision.dtypeOn(torch.device());
        return torch.scope().handTo(memory -> new LanguageModel(torch, folder, memory, dtype, storage));
    }

    /** Refuses an unsupported model by its configuration alone, before its weights are fetched. */
    public static void requireSupported(Path configFile) {
        Architecture.read(configFile);
    }

    public Torch torch() {
        return torch;
    }

    /** Where the model was loaded from. */
    public Path folder() {
        return folder;
    }

    public Decoder decoder() {
        return decoder;
    }

    /** The type in which matrices are multiplied. */
    public Dtype dtype() {
        return weights.dtype();
    }

    /** They are made when they are first asked for, and stay. Absent unless the model is frozen and its CPU has them. */
    public synchronized Optional<PackedWeights> packedWeights() {
        if (packable && packed == null) {
            packed = weights.memory().inner().handTo(memory -> PackedWeights.of(memory, projections(), decoder.head()));
        }
        return Optional.ofNullable(packed);
    }

    public Tokenizer tokenizer() {
        return tokenizer;
    }

    /** Absent for a model that reads only text. */
    public Optional<Vision> vision() {
        return decoder.vision();
    }

    public ModelSize size() {
        return size;
    }

    /** Every projection that an adapter can change. */
    public List<Projection> projections() {
        return Collections.unmodifiableList(weights.inventory().projections());
    }

    /** The weights of the components that were loaded to be trained. */
    public List<Parameter> parameters() {
        return Collections.unmodifiableList(weights.inventory().parameters());
    }

    /** The same by name, with the copies that the files hold of tied ones. */
    public Map<String, Tensor> trainedTensors() {
        Map<String, Tensor> tensors = new TreeMap<>(weights.inventory().tiedCopies());
        tensors.putAll(Parameter.byName(parameters()));
        return tensors;
    }

    public int contextLength() {
        return architecture.contextLength();
    }

    /** Any of these ends a completion. */
    public List<Integer> endTokens() {
        return endTokens;
    }

    /** The one that a plain completion is taught to end with. */
    public int endToken() {
        return endTokens.getFirst();
    }

    public GenerationDefaults generationDefaults() {
        return generation.defaults();
    }

    /** Refuses token ids that this model does not have, and pictures that it cannot see or that have no place. */
    public void requireReadable(Passage passage) {
        for (int token : passage.tokens()) {
            if (token < 0 || token >= architecture.vocabSize()) {
                throw new IllegalArgumentException("Token id %d is outside the model's vocabulary of %d"
                        .formatted(token, architecture.vocabSize()));
            }
        }
        if (!passage.pictures().isEmpty() && vision().isEmpty()) {
            throw new IllegalArgumentException("The model reads only text, and cannot see the image "
                    + passage.pictures().getFirst().name());
        }
        passage.picturesByStart();
    }

    @Override
    public void freeWeights() {
        weights.memory().close();
        NativeHeap.trim();
    }

    @Override
    public void close() {
        tokenizer.close();
        freeWeights();
    }
}
