package io.querysmith.engine.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.querysmith.engine.blocks.Component;
import io.querysmith.engine.blocks.Dimensions;
import io.querysmith.engine.files.WeightFiles;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.model.ModelSize;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/** A Qwen3 model's real shape, from which a folder with random bf16 weights can be made. */
record Qwen3Shape(Dimensions size, boolean tied) {
    static final Qwen3Shape SMALLEST = new Qwen3Shape(new Dimensions(28, 1024, 16, 8, 128, 3072), true);
    static final Qwen3Shape EIGHT_BILLION = new Qwen3Shape(new Dimensions(36, 4096, 32, 8, 128, 12_288), false);

    static final int VOCABULARY = 151_936;

    private static final int BF16 = 2;

    ModelSize modelSize() {
        ToLongFunction<String> count = part -> tensors().entrySet().stream()
                .filter(tensor -> tensor.getKey().contains(part))
                .mapToLong(tensor -> elements(tensor.getValue()))
                .sum();
        return new ModelSize(
                size,
                VOCABULARY,
                Optional.empty(),
                Map.of(Component.LANGUAGE, count.applyAsLong("")),
                count.applyAsLong(".layers."));
    }

    void write(Path folder) throws IOException {
        Files.createDirectories(folder);
        Files.writeString(folder.resolve(LanguageModel.CONFIG_FILE), """
                {"model_type": "qwen3", "num_hidden_layers": %d, "hidden_size": %d, "num_attention_heads": %d,
                 "num_key_value_heads": %d, "head_dim": %d, "intermediate_size": %d, "vocab_size": %d,
                 "tie_word_embeddings": %b, "max_position_embeddings": 40960, "rms_norm_eps": 1e-6,
                 "hidden_act": "silu", "rope_theta": 1000000, "eos_token_id": 151645}
                """.formatted(
                        size.layers(),
                        size.width(),
                        size.heads(),
                        size.keyHeads(),
                        size.headSize(),
                        size.feedForwardWidth(),
                        VOCABULARY,
                        tied));
        Files.writeString(folder.resolve(LanguageModel.TOKENIZER_FILE), """
                {"model": {"type": "WordLevel", "unk_token": "?", "vocab": {"?": 0}}}
                """);
        var random = new SplittableRandom(0);
        try (var out = new BufferedOutputStream(Files.newOutputStream(folder.resolve(WeightFiles.SINGLE_FILE)))) {
            out.write(header());
            for (List<Long> shape : tensors().values()) {
                var row = ByteBuffer.allocate(BF16 * Math.toIntExact(shape.getLast()))
                        .order(ByteOrder.LITTLE_ENDIAN);
                for (long rows = elements(shape) / shape.getLast(); rows > 0; rows--) {
                    row.clear();
                    while (row.hasRemaining()) {
                        float value = shape.size() == 1 ? 1 : (float) random.nextGaussian(0, 0.02);
                        row.putShort((short) (Float.floatToRawIntBits(value) >>> Short.SIZE));
                    }
                    out.write(row.array());
                }
            }
        }
    }

    private byte[] header() throws IOException {
        Map<String, Object> entries = new LinkedHashMap<>();
        long start = 0;
        for (Map.Entry<String, List<Long>> tensor : tensors().entrySet()) {
            long end = start + BF16 * elements(tensor.getValue());
            entries.put(
                    tensor.getKey(),
                    Map.of("dtype", "BF16", "shape", tensor.getValue(), "data_offsets", List.of(start, end)));
            start = end;
        }
        String json = new ObjectMapper().writeValueAsString(entries);
        byte[] padded = (json + " ".repeat(Math.floorMod(-json.length(), Long.BYTES))).getBytes(StandardCharsets.UTF_8);
        return ByteBuffer.allocate(Long.BYTES + padded.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(padded.length)
                .put(padded)
                .array();
    }

    private Map<String, List<Long>> tensors() {
        long width = size.width();
        long inner = size.feedForwardWidth();
        Map<String, List<Long>> tensors = new TreeMap<>();
        tensors.put("model.embed_tokens.weight", List.of((long) VOCABULARY, width));
        tensors.put("model.norm.weight", List.of(width));
        if (!tied) {
            tensors.put("lm_head.weight", List.of((long) VOCABULARY, width));
        }
        Map<String, List<Long>> layer = Map.ofEntries(
                Map.entry("input_layernorm", List.of(width)),
                Map.entry("post_attention_layernorm", List.of(width)),
                Map.entry("self_attn.q_norm", List.of((long) size.headSize())),
                Map.entry("self_attn.k_norm", List.of((long) size.headSize())),
                Map.entry("self_attn.q_proj", List.of(size.queryWidth(), width)),
                Map.entry("self_attn.k_proj", List.of(size.keyWidth(), width)),
                Map.entry("self_attn.v_proj", List.of(size.keyWidth(), width)),
                Map.entry("self_attn.o_proj", List.of(width, size.queryWidth())),
                Map.entry("mlp.gate_proj", List.of(inner, width)),
                Map.entry("mlp.up_proj", List.of(inner, width)),
                Map.entry("mlp.down_proj", List.of(width, inner)));
        IntStream.range(0, size.layers())
                .forEach(index -> layer.forEach(
                        (module, shape) -> tensors.put("model.layers.%d.%s.weight".formatted(index, module), shape)));
        return tensors;
    }

    private static long elements(List<Long> shape) {
        return shape.stream().reduce(1L, Math::multiplyExact);
    }
}
