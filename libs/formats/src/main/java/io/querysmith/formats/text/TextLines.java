package io.querysmith.formats.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_32BE;
import static java.nio.charset.StandardCharsets.UTF_32LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.querysmith.contracts.InvalidInputException;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.util.HexFormat;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The one place where a user's bytes become text. It reads Unicode in any form, and Windows' code pages. */
public final class TextLines {

    private static final String BYTE_ORDER_MARK = "\uFEFF";

    /** No valid input decodes to half a surrogate pair, so one can mark the exact line of a bad byte. */
    private static final char UNDECODABLE = Character.MIN_LOW_SURROGATE;

    private TextLines() {}

    /** Gives each line without its ending. The caller closes the stream. */
    public static void forEach(InputStream input, String name, BiConsumer<Location, String> action) {
        forEach(input, name, null, action);
    }

    /** The whole text, with every line ended by a line feed. */
    public static String text(InputStream input, String name) {
        return text(input, name, null);
    }

    /** For a file that names its own code page, which is believed unless the bytes are Unicode. */
    public static String text(InputStream input, String name, @Nullable Charset declared) {
        var text = new StringBuilder();
        forEach(
                new SizeLimit(input, name),
                name,
                declared,
                (_, line) -> text.append(line).append('\n'));
        return text.toString();
    }

    static InvalidInputException undecodable(Location location, Charset charset) {
        return location.problem("this is not valid " + charset + " text. Save the file as UTF-8.");
    }

    private static void forEach(
            InputStream input, String name, @Nullable Charset declared, BiConsumer<Location, String> action) {
        try {
            var buffered = new BufferedInputStream(input);
            Charset charset = detect(buffered);
            Lines lines =
                    charset.equals(UTF_8) ? new ByteLines(buffered, declared)::next : wideLines(buffered, charset);
            for (int number = 1; ; number++) {
                var location = new Location(name, number);
                String line = lines.next(location);
                if (line == null) {
                    return;
                }
                // Files that were joined end to end have a mark on later lines too.
                action.accept(location, line.startsWith(BYTE_ORDER_MARK) ? line.substring(1) : line);
            }
        } catch (IOException e) {
            throw new InvalidInputException("Cannot read " + name + ": " + e.getMessage(), e);
        }
    }

    private static Lines wideLines(InputStream input, Charset charset) {
        CharsetDecoder decoder = charset.newDecoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .replaceWith(String.valueOf(UNDECODABLE));
        var reader = new BufferedReader(new InputStreamReader(input, decoder));
        return location -> {
            String line = reader.readLine();
            if (line != null && line.codePoints().anyMatch(codePoint -> codePoint == UNDECODABLE)) {
                throw undecodable(location, charset);
            }
            return line;
        };
    }

    /** Goes by the byte-order mark, or else by the zero bytes around the first character, which is ASCII. */
    private static Charset detect(BufferedInputStream input) throws IOException {
        input.mark(4);
        String head = HexFormat.of().formatHex(input.readNBytes(4));
        input.reset();
        if (head.matches("fffe0000|..000000")) {
            return UTF_32LE;
        }
        if (head.matches("0000feff|000000..")) {
            return UTF_32BE;
        }
        if (head.matches("(fffe|..00).*")) {
            return UTF_16LE;
        }
        return head.matches("(feff|00).*") ? UTF_16BE : UTF_8;
    }

    private interface Lines {
        @Nullable
        String next(Location location) throws IOException;
    }
}
