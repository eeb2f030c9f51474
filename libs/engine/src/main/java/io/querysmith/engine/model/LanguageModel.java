package io.querysmith.engine.model;

import io.querysmith.engine.ModelException;
import io.querysmith.engine.files.Safetensors;
import io.querysmith.engine.tensor.Precision;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Torch;
import java.nio.file.Path;
import java.util.List;

/** A Hugging Face model folder in memory: the frozen network and its tokenizer. */
public final class LanguageModel implements AutoCloseable {
    public static final String CONFIG_FILE = "config.json";
    public static final String TOKENIZER_FILE = "tokenizer.json";
    public static final String WEIGHTS_FILE = "model.safetensors";

    private final Torch torch;
    private final Path folder;
    private final boolean hasChatTemplate;
    private final Scope weights;
    private final Decoder decoder;
    private final Tokenizer tokenizer;

    private LanguageModel(Torch torch, Path folder, Scope weights, Decoder decoder, Tokenizer tokenizer) {
        this.torch = torch;
        this.folder = folder;
        this.hasChatTemplate = TokenizerFiles.holdChatTemplate(folder);
        this.weights = weights;
        this.decoder = decoder;
        this.tokenizer = tokenizer;
    }

    /** Loads a folder, or says in a {@link ModelException} what is wrong with it. */
    public static LanguageModel load(Torch torch, Path folder, Precision precision) {
        Architecture architecture = Architecture.read(folder.resolve(CONFIG_FILE));
        Safetensors file = Safetensors.open(folder.resolve(WEIGHTS_FILE));
        return torch.scope().handTo(weights -> {
            Decoder decoder = architecture.load(weights, file, precision.dtype());
            return new LanguageModel(torch, folder, weights, decoder, Tokenizer.load(folder.resolve(TOKENIZER_FILE)));
        });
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

    public boolean hasChatTemplate() {
        return hasChatTemplate;
    }

    public Decoder decoder() {
        return decoder;
    }

    public Tokenizer tokenizer() {
        return tokenizer;
    }

    /** Refuses token ids that this model does not have. */
    public void requireKnown(List<Integer> tokens) {
        for (int token : tokens) {
            if (token < 0 || token >= decoder.vocabularySize()) {
                throw new IllegalArgumentException("Token id %d is outside the model's vocabulary of %d"
                        .formatted(token, decoder.vocabularySize()));
            }
        }
    }

    @Override
    public void close() {
        tokenizer.close();
        weights.close();
    }
}
