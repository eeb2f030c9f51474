package io.querysmith.engine.chat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.querysmith.engine.ModelException;
import io.querysmith.engine.files.JsonFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A folder's chat templates and the special tokens that they name, from wherever transformers may have put them. */
public record TemplateFiles(Map<String, String> byName, ObjectNode specialTokens) {
    public static final String SETTINGS_FILE = "tokenizer_config.json";
    public static final String TEMPLATE_FILE = "chat_template.jinja";

    private static final String SPECIAL_TOKENS_FILE = "special_tokens_map.json";
    private static final String TOOL_TEMPLATE_FILE = "additional_chat_templates/tool_use.jinja";
    private static final String PROCESSOR_TEMPLATE_FILE = "chat_template.json";

    public static final List<String> NAMES =
            List.of(SETTINGS_FILE, SPECIAL_TOKENS_FILE, TEMPLATE_FILE, TOOL_TEMPLATE_FILE, PROCESSOR_TEMPLATE_FILE);

    private static final String KEY = "chat_template";
    private static final String USUAL = "default";
    private static final String WITH_TOOLS = "tool_use";

    public static TemplateFiles in(Path folder) {
        JsonNode settings = jsonIn(folder, SETTINGS_FILE);
        Map<String, String> byName = new LinkedHashMap<>();
        textIn(folder, TEMPLATE_FILE).ifPresent(source -> byName.put(USUAL, source));
        textIn(folder, TOOL_TEMPLATE_FILE).ifPresent(source -> byName.put(WITH_TOOLS, source));
        for (JsonNode file : List.of(jsonIn(folder, PROCESSOR_TEMPLATE_FILE), settings)) {
            JsonNode stored = file.path(KEY);
            if (byName.isEmpty() && stored.isTextual()) {
                byName.put(USUAL, stored.asText());
            } else if (byName.isEmpty()) {
                stored.forEach(each -> byName.put(
                        each.path("name").asText(), each.path("template").asText()));
            }
        }
        return new TemplateFiles(byName, specialTokensOf(jsonIn(folder, SPECIAL_TOKENS_FILE), settings));
    }

    /** The template, if there are no others. */
    public Optional<String> only() {
        return usual().filter(_ -> byName.size() == 1);
    }

    /** All of it, as {@code tokenizer_config.json} holds it. */
    public ObjectNode asSettings() {
        ObjectNode settings = specialTokens.deepCopy();
        if (only().isPresent()) {
            settings.put(KEY, only().get());
        } else if (!byName.isEmpty()) {
            ArrayNode list = settings.putArray(KEY);
            byName.forEach((name, source) -> list.addObject().put("name", name).put("template", source));
        }
        return settings;
    }

    Optional<String> usual() {
        return Optional.ofNullable(byName.get(USUAL));
    }

    Optional<String> withTools() {
        return Optional.ofNullable(byName.get(WITH_TOOLS));
    }

    /** A token is given as text, or as an object with its text in {@code content}. */
    private static ObjectNode specialTokensOf(JsonNode... files) {
        ObjectNode tokens = JsonNodeFactory.instance.objectNode();
        for (JsonNode file : files) {
            file.forEachEntry((name, token) -> {
                JsonNode text = token.isObject() ? token.path("content") : token;
                if (name.endsWith("_token") && text.isTextual()) {
                    tokens.set(name, text);
                }
            });
        }
        return tokens;
    }

    private static JsonNode jsonIn(Path folder, String name) {
        Path file = folder.resolve(name);
        return Files.exists(file) ? JsonFile.read(file, JsonNode.class) : JsonNodeFactory.instance.missingNode();
    }

    private static Optional<String> textIn(Path folder, String name) {
        Path file = folder.resolve(name);
        try {
            return Files.exists(file) ? Optional.of(Files.readString(file)) : Optional.empty();
        } catch (IOException e) {
            throw new ModelException(file + " cannot be read as UTF-8 text. Replace it with an intact copy.", e);
        }
    }
}
