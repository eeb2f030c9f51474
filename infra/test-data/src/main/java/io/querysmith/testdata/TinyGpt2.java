package io.querysmith.testdata;

import io.querysmith.contracts.json.Json;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The files of a random GPT-2 of one layer, whose tokens are a few whole words. */
public final class TinyGpt2 {
    public static final List<String> WORDS = List.of(
            "<end>", "<unknown>", "red", "green", "blue", "means", "stop", "go", "now", "sky", "please", "maybe");
    public static final int CONTEXT = 32;
    private static final int WIDTH = 32;

    private final RandomWeights file = new RandomWeights();

    private TinyGpt2() {}

    public static Map<String, byte[]> files() {
        return files(WORDS);
    }

    /** The first two words are the end and the unknown one. */
    public static Map<String, byte[]> files(List<String> words) {
        Shape shape = new Shape(words.size(), CONTEXT);
        return Map.of(
                "config.json",
                config(shape),
                "tokenizer.json",
                tokenizer(words),
                "model.safetensors",
                new TinyGpt2().weights(shape));
    }

    /** One with room for a chat, whose tokens are bytes and a few merges, as GPT-2's are. */
    public static Map<String, byte[]> chatFiles() {
        Shape shape = new Shape(ByteTokenizer.SIZE, 512);
        return Map.of(
                "config.json",
                config(shape),
                "tokenizer.json",
                ByteTokenizer.json(),
                "model.safetensors",
                new TinyGpt2().weights(shape));
    }

    private record Shape(int vocabulary, int context) {}

    public static List<Integer> tokens(String words) {
        return Stream.of(words.split(" ")).map(WORDS::indexOf).toList();
    }

    private static byte[] config(Shape shape) {
        return """
                {"model_type": "gpt2", "n_embd": %d, "n_layer": 1, "n_head": 2, "n_positions": %d, "vocab_size": %d,
                 "eos_token_id": 0, "layer_norm_epsilon": 1e-5, "activation_function": "gelu_new"}
                """.formatted(WIDTH, shape.context(), shape.vocabulary()).getBytes(StandardCharsets.UTF_8);
    }

    static byte[] tokenizer(List<String> words) {
        String vocabulary = Json.write(words.stream().collect(Collectors.toMap(word -> word, words::indexOf)));
        return """
                {"pre_tokenizer": {"type": "WhitespaceSplit"},
                 "model": {"type": "WordLevel", "unk_token": "<unknown>", "vocab": %s}}
                """.formatted(vocabulary).getBytes(StandardCharsets.UTF_8);
    }

    private byte[] weights(Shape shape) {
        file.add("wte.weight", 0, shape.vocabulary(), WIDTH);
        file.add("wpe.weight", 0, shape.context(), WIDTH);
        List.of("h.0.ln_1", "h.0.ln_2", "ln_f").forEach(norm -> file.addNorm(norm, WIDTH));
        addProjection("h.0.attn.c_attn", WIDTH, 3 * WIDTH);
        addProjection("h.0.attn.c_proj", WIDTH, WIDTH);
        addProjection("h.0.mlp.c_fc", WIDTH, 4 * WIDTH);
        addProjection("h.0.mlp.c_proj", 4 * WIDTH, WIDTH);
        return file.file();
    }

    private void addProjection(String name, int inputs, int outputs) {
        file.add(name + ".weight", 0, inputs, outputs);
        file.add(name + ".bias", 0, outputs);
    }
}
