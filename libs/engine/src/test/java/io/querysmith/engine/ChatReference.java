package io.querysmith.engine;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.querysmith.engine.files.JsonFile;
import java.nio.file.Path;
import java.util.List;

/** What transformers renders with real templates, made once for all tests. */
public record ChatReference(List<Chat> chats, List<Rendering> renderings) {
    private static final Path ROOT = Path.of("target", "chat-reference").toAbsolutePath();

    public static final ChatReference MADE = make();

    /** The prompt is for the last message, and {@code whole} includes that. */
    public record Chat(
            String name,
            String folder,
            List<JsonNode> messages,
            List<JsonNode> tools,
            ObjectNode options,
            String prompt,
            List<Integer> promptTokens,
            String whole) {
        @Override
        public String toString() {
            return name;
        }
    }

    /** {@code text} is null if the template fails. */
    public record Rendering(String name, String source, ObjectNode variables, String text) {
        @Override
        public String toString() {
            return name;
        }
    }

    /** A small tokenizer with TRL's template of this name. */
    public static Path folderWith(String template) {
        return ROOT.resolve(template);
    }

    private static ChatReference make() {
        Python.run(
                "chat_reference.py",
                List.of(ROOT.toString(), RealModels.folder(RealModels.SMOLLM2).toString()));
        return JsonFile.read(ROOT.resolve("reference.json"), ChatReference.class);
    }
}
