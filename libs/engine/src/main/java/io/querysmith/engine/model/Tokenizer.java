package io.querysmith.engine.model;

import ai.djl.huggingface.tokenizers.HuggingFaceTokenizer;
import ai.djl.huggingface.tokenizers.jni.TokenizersLibrary;
import io.querysmith.engine.ModelException;
import io.querysmith.engine.chat.ChatFormat;
import io.querysmith.engine.chat.ControlTokens;
import io.querysmith.engine.tensor.Telemetry;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A model's {@code tokenizer.json}. It never truncates or pads. */
public final class Tokenizer implements AutoCloseable {
    private static final Map<String, String> AS_GIVEN = Map.of("truncation", "false", "padding", "false");

    private final HuggingFaceTokenizer tokenizer;
    private final Path file;
    private final List<String> specialTokens;
    private @Nullable ChatFormat chat;
    private boolean vocabularyRead;
    private Optional<Vocabulary> vocabulary = Optional.empty();

    private Tokenizer(HuggingFaceTokenizer tokenizer, Path file, List<String> specialTokens) {
        this.tokenizer = tokenizer;
        this.file = file;
        this.specialTokens = specialTokens;
    }

    public static Tokenizer load(Path file) {
        var added = new AddedTokens(file);
        Telemetry.disable();
        try (InputStream content = new ByteArrayInputStream(added.tokenizerJson())) {
            return new Tokenizer(HuggingFaceTokenizer.newInstance(content, AS_GIVEN), file, added.special());
        } catch (IOException | RuntimeException e) {
            throw new ModelException(
                    "%s cannot be read: %s. Replace it with an intact copy.".formatted(file, e.getMessage()), e);
        }
    }

    /** The text's own tokens, and no others. */
    public List<Integer> encode(String text) {
        return encode(text, false);
    }

    /** Text that a model is to go on from, with what the model expects around a text, such as Llama's first token. */
    public List<Integer> encodePrompt(String text) {
        return encode(text, true);
    }

    /** The template is read at the first call, so that a model with a broken one still completes text. */
    public synchronized ChatFormat chat() {
        if (chat == null) {
            chat = new ChatFormat(file.resolveSibling(""), new ControlTokens(specialTokens, this::encode));
        }
        return chat;
    }

    /** DJL's own {@code encode} also copies every token's text and place to Java, which takes as long as finding them. */
    private List<Integer> encode(String text, boolean framed) {
        long encoding = TokenizersLibrary.LIB.encode(tokenizer.getHandle(), text, framed);
        try {
            return Arrays.stream(TokenizersLibrary.LIB.getTokenIds(encoding))
                    .mapToObj(Math::toIntExact)
                    .toList();
        } finally {
            TokenizersLibrary.LIB.deleteEncoding(encoding);
        }
    }

    /** The text of the tokens, less special ones such as the end token. */
    public String decode(List<Integer> tokens) {
        return decode(tokens, false);
    }

    public TextStream stream(boolean withSpecialTokens) {
        return new TextStream(tokens -> decode(tokens, withSpecialTokens));
    }

    /** It is read at the first call. */
    public synchronized Optional<Vocabulary> vocabulary() {
        if (!vocabularyRead) {
            vocabulary = Vocabulary.read(file);
            vocabularyRead = true;
        }
        return vocabulary;
    }

    private String decode(List<Integer> tokens, boolean withSpecialTokens) {
        return tokenizer.decode(tokens.stream().mapToLong(Integer::longValue).toArray(), !withSpecialTokens);
    }

    /** How one token reads, even a special one. */
    public String spell(int token) {
        return tokenizer.decode(new long[] {token}, false);
    }

    @Override
    public void close() {
        tokenizer.close();
    }
}
