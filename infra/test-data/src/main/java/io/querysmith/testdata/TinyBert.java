package io.querysmith.testdata;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

/** The files of a random BERT of one layer, whose tokens are a few whole words. */
public final class TinyBert {
    public static final int WIDTH = 32;
    public static final int CONTEXT = 16;

    private TinyBert() {}

    /** One of the words must be {@code <unknown>}. */
    public static Map<String, byte[]> files(List<String> words) {
        String config = """
                {"model_type": "bert", "hidden_size": %1$d, "num_hidden_layers": 1, "num_attention_heads": 2,
                 "intermediate_size": %1$d, "max_position_embeddings": %2$d, "vocab_size": %3$d}
                """.formatted(WIDTH, CONTEXT, words.size());
        return Map.of(
                "config.json",
                config.getBytes(StandardCharsets.UTF_8),
                "tokenizer.json",
                TinyGpt2.tokenizer(words),
                "model.safetensors",
                weights(words.size()));
    }

    private static byte[] weights(int vocabulary) {
        var file = new RandomWeights();
        file.add("embeddings.word_embeddings.weight", 0, vocabulary, WIDTH);
        file.add("embeddings.position_embeddings.weight", 0, CONTEXT, WIDTH);
        file.add("embeddings.token_type_embeddings.weight", 0, 2, WIDTH);
        file.addNorm("embeddings.LayerNorm", WIDTH);
        for (String module : List.of(
                "attention.self.query",
                "attention.self.key",
                "attention.self.value",
                "attention.output.dense",
                "intermediate.dense",
                "output.dense")) {
            file.add("encoder.layer.0." + module + ".weight", 0, WIDTH, WIDTH);
            file.add("encoder.layer.0." + module + ".bias", 0, WIDTH);
        }
        file.addNorm("encoder.layer.0.attention.output.LayerNorm", WIDTH);
        file.addNorm("encoder.layer.0.output.LayerNorm", WIDTH);
        return file.file();
    }
}
