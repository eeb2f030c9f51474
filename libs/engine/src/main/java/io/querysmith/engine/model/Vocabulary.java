package io.querysmith.engine.model;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.querysmith.engine.files.JsonFile;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The bytes that each ordinary token adds to a text. One token may hold part of a character. */
public final class Vocabulary {
    private static final Pattern ONE_BYTE = Pattern.compile("<0x\\p{XDigit}{2}>");
    private static final byte[] NO_BYTES = {};

    /** The character by which a byte-level tokenizer writes each byte: itself if printable, and else one from 256 on. */
    private static final String BYTE_ALPHABET = byteAlphabet();

    private final List<byte[]> tokens = new ArrayList<>();

    record InFile(@Nullable JsonNode decoder, Model model) {}

    record Model(@Nullable JsonNode vocab) {}

    private Vocabulary() {}

    /** Absent unless the tokenizer is byte-level, as GPT-2's and Qwen's are, or falls back on bytes, as Llama 2's. */
    static Optional<Vocabulary> read(Path tokenizerFile) {
        InFile file = JsonFile.read(tokenizerFile, InFile.class);
        List<String> decoders =
                file.decoder() == null ? List.of() : file.decoder().findValuesAsText("type");
        boolean byteLevel = decoders.contains("ByteLevel");
        if (!(file.model().vocab() instanceof ObjectNode ids) || !(byteLevel || decoders.contains("ByteFallback"))) {
            return Optional.empty();
        }
        var vocabulary = new Vocabulary();
        ids.forEachEntry((token, id) -> vocabulary.put(id.asInt(), byteLevel ? ofByteLevel(token) : ofPiece(token)));
        new AddedTokens(tokenizerFile)
                .forEach((id, text, special) ->
                        vocabulary.put(id, special ? NO_BYTES : text.getBytes(StandardCharsets.UTF_8)));
        return Optional.of(vocabulary);
    }

    /** None for a special token, or one that the tokenizer lacks. Do not change them. */
    public byte[] bytesOf(int token) {
        return token < tokens.size() ? tokens.get(token) : NO_BYTES;
    }

    private void put(int id, byte[] bytes) {
        while (tokens.size() <= id) {
            tokens.add(NO_BYTES);
        }
        tokens.set(id, bytes);
    }

    private static byte[] ofByteLevel(String token) {
        var bytes = new ByteArrayOutputStream();
        token.chars().map(BYTE_ALPHABET::indexOf).forEach(bytes::write);
        return bytes.toByteArray();
    }

    private static byte[] ofPiece(String token) {
        return ONE_BYTE.matcher(token).matches()
                ? HexFormat.of().parseHex(token, 3, 5)
                : token.replace('▁', ' ').getBytes(StandardCharsets.UTF_8);
    }

    private static String byteAlphabet() {
        var alphabet = new StringBuilder();
        int spare = 256;
        for (int value = 0; value < 256; value++) {
            boolean printable = (value > ' ' && value < 0x7F) || (value > 0xA0 && value != 0xAD);
            alphabet.appendCodePoint(printable ? value : spare++);
        }
        return alphabet.toString();
    }
}
