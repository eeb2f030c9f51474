package io.querysmith.engine.model;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.querysmith.engine.chat.TemplateFiles;
import io.querysmith.engine.files.JsonFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The tokens that are matched whole. As in transformers, the tokenizer's settings may add to those of its file. */
final class AddedTokens {
    private static final List<String> FLAGS = List.of("single_word", "lstrip", "rstrip", "normalized", "special");

    private final Path file;
    private final List<JsonNode> tokens = new ArrayList<>();
    private final int inFile;

    record InFile(@Nullable List<ObjectNode> addedTokens) {}

    record InSettings(@Nullable Map<Integer, ObjectNode> addedTokensDecoder) {}

    AddedTokens(Path tokenizerFile) {
        file = tokenizerFile;
        tokens.addAll(
                Objects.requireNonNullElse(JsonFile.read(file, InFile.class).addedTokens(), List.of()));
        inFile = tokens.size();
        Set<String> known =
                new HashSet<>(tokens.stream().map(AddedTokens::spelling).toList());
        inSettings(file.resolveSibling(TemplateFiles.SETTINGS_FILE)).forEach((id, token) -> {
            if (known.add(spelling(token))) {
                FLAGS.forEach(flag -> token.put(flag, token.path(flag).asBoolean()));
                tokens.add(token.put("id", id));
            }
        });
        tokens.sort(Comparator.comparingInt(token -> token.path("id").asInt()));
    }

    @FunctionalInterface
    interface Visitor {
        void visit(int id, String text, boolean special);
    }

    void forEach(Visitor visitor) {
        tokens.forEach(token -> visitor.visit(
                token.path("id").asInt(), spelling(token), token.path("special").asBoolean()));
    }

    List<String> special() {
        return tokens.stream()
                .filter(token -> token.path("special").asBoolean())
                .map(AddedTokens::spelling)
                .filter(spelling -> !spelling.isEmpty())
                .toList();
    }

    /** The content of a {@code tokenizer.json} that has them all. */
    byte[] tokenizerJson() throws IOException {
        if (tokens.size() == inFile) {
            return Files.readAllBytes(file);
        }
        ObjectNode whole = JsonFile.read(file, ObjectNode.class);
        whole.putArray("added_tokens").addAll(tokens);
        return whole.toString().getBytes(StandardCharsets.UTF_8);
    }

    private static Map<Integer, ObjectNode> inSettings(Path settings) {
        return Files.exists(settings)
                ? Objects.requireNonNullElse(
                        JsonFile.read(settings, InSettings.class).addedTokensDecoder(), Map.of())
                : Map.of();
    }

    private static String spelling(JsonNode token) {
        return token.path("content").asText();
    }
}
