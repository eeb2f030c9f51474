package io.querysmith.engine.model;

import static io.querysmith.engine.chat.Conversation.message;
import static org.assertj.core.api.Assertions.assertThat;

import io.querysmith.engine.ChatReference;
import io.querysmith.engine.TinyModel;
import io.querysmith.engine.chat.Conversation;
import io.querysmith.engine.chat.TemplateFiles;
import io.querysmith.engine.tensor.Precision;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TokenizerTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"llama3_1, <|begin_of_text|>", "qwen3, ''"})
    void onlyAPromptBeginsWithTheModelsFirstToken(String template, String first) {
        try (var tokenizer = Tokenizer.load(ChatReference.folderWith(template).resolve("tokenizer.json"))) {
            assertThat(tokenizer.encodePrompt("Hi")).isEqualTo(tokenizer.encode(first + "Hi"));
            assertThat(tokenizer.encode("")).isEmpty();
        }
    }

    @Test
    void aStreamGivesWholeCharactersOnlyAndTheVocabularyTheirBytes() throws IOException {
        String text = "naïve 😀 日本";
        Tokenizer tokenizer = TinyModel.MODEL.tokenizer();
        TextStream stream = tokenizer.stream(false);
        var bytes = new ByteArrayOutputStream();
        List<String> pieces = new ArrayList<>();

        for (int token : tokenizer.encode(text)) {
            pieces.add(stream.accept(token));
            bytes.write(tokenizer.vocabulary().orElseThrow().bytesOf(token));
        }

        assertThat(pieces).contains("", "😀");
        assertThat(String.join("", pieces) + stream.finish()).isEqualTo(text);
        assertThat(bytes.toString(StandardCharsets.UTF_8)).isEqualTo(text);
    }

    @Test
    void tokensThatOnlyTheSettingsAddAreKnownToo() throws IOException {
        TinyModel.copy(TinyModel.FOLDER, folder);
        Files.writeString(folder.resolve("tokenizer_config.json"), """
                {"added_tokens_decoder": {"9001": {"content": "<|b|>", "special": true}, "9000": {"content": "<a>"}}}""");

        try (var tokenizer = Tokenizer.load(folder.resolve("tokenizer.json"))) {
            List<Integer> tokens = tokenizer.encode("<a><|b|>");

            assertThat(tokens).containsExactly(tokens.getFirst(), tokens.getFirst() + 1);
            assertThat(tokenizer.decode(tokens)).isEqualTo("<a>");
        }
    }

    @Test
    void twoSavedFilesHoldTheTemplatesAndTheirTokens(@TempDir Path saved) throws IOException {
        TinyModel.copy(TinyModel.FOLDER, folder);
        Files.deleteIfExists(folder.resolve("tokenizer_config.json"));
        Files.writeString(folder.resolve("special_tokens_map.json"), "{\"bos_token\": \"<s>\"}");
        Files.writeString(folder.resolve("chat_template.jinja"), "{{ bos_token + messages[-1].content }}<end>");
        Files.writeString(
                Files.createDirectory(folder.resolve("additional_chat_templates"))
                        .resolve("tool_use.jinja"),
                "tools");

        try (var model = LanguageModel.load(TinyModel.TORCH, folder, Precision.FP32)) {
            TokenizerFiles.save(model, saved);
        }

        assertThat(saved.toFile().list()).containsExactlyInAnyOrder("tokenizer.json", "tokenizer_config.json");
        assertThat(TemplateFiles.in(saved).byName())
                .hasSize(2)
                .isEqualTo(TemplateFiles.in(folder).byName());
        try (var tokenizer = Tokenizer.load(saved.resolve("tokenizer.json"))) {
            assertThat(tokenizer.chat().prompt(new Conversation(List.of(message("user", "Hi")), List.of())))
                    .isEqualTo("<s>Hi<end>");
        }
    }
}
