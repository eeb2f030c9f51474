package io.querysmith.engine.model;

import io.querysmith.engine.files.JsonFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A model's {@code generation_config.json}. */
record GenerationConfig(
        @Nullable List<Integer> eosTokenId,
        @Nullable Double temperature,
        @Nullable Integer topK,
        @Nullable Double topP,
        @Nullable Double repetitionPenalty) {
    private static final String FILE = "generation_config.json";

    static GenerationConfig in(Path folder) {
        return Files.exists(folder.resolve(FILE))
                ? JsonFile.read(folder.resolve(FILE), GenerationConfig.class)
                : new GenerationConfig(null, null, null, null, null);
    }

    GenerationDefaults defaults() {
        return new GenerationDefaults(temperature, topK == null ? null : Math.max(0, topK), topP, repetitionPenalty);
    }

    /** Those of the model's configuration, and then any others that are named here. */
    List<Integer> endTokensOf(Architecture model) {
        List<Integer> tokens = Stream.concat(Stream.ofNullable(model.eosTokenId()), Stream.ofNullable(eosTokenId))
                .flatMap(List::stream)
                .distinct()
                .toList();
        Architecture.require(!tokens.isEmpty(), "no eos_token_id");
        Architecture.require(
                tokens.stream().allMatch(token -> token >= 0 && token < model.vocabSize()),
                "an eos_token_id outside its vocabulary");
        return tokens;
    }
}
