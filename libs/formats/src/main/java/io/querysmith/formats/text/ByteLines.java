package io.querysmith.formats.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Decodes the lines of a file that is UTF-8 or in a code page. ASCII is the same in all of them, so the choice waits for
 * the first line that is not, however late it comes, and is made on what follows.
 */
final class ByteLines {
    private static final int SAMPLE_BYTES = 1 << 18;
    private static final String UTF_8_MARK = new String("\uFEFF".getBytes(UTF_8), ISO_8859_1);

    /** Its characters are the file's bytes. */
    private final BufferedReader bytes;

    private final Deque<String> readAhead = new ArrayDeque<>();
    private final @Nullable Charset declared;
    private @Nullable Charset charset;

    ByteLines(InputStream input, @Nullable Charset declared) {
        this.bytes = new BufferedReader(new InputStreamReader(input, ISO_8859_1));
        this.declared = declared;
    }

    @Nullable
    String next(Location location) throws IOException {
        String line = readAhead.isEmpty() ? bytes.readLine() : readAhead.remove();
        if (line == null || isAscii(line)) {
            return line;
        }
        if (charset == null) {
            charset = line.startsWith(UTF_8_MARK) ? UTF_8 : choose(sampleFrom(line), location);
        }
        if (charset.newEncoder().maxBytesPerChar() == 1 && decode(line, UTF_8).isPresent()) {
            throw location.problem("this line is UTF-8, but earlier ones are not. Save the whole file as UTF-8.");
        }
        Charset chosen = charset;
        return decode(line, chosen).orElseThrow(() -> TextLines.undecodable(location, chosen));
    }

    private byte[] sampleFrom(String first) throws IOException {
        var sample = new StringBuilder(first);
        for (int read = 0; read < SAMPLE_BYTES; ) {
            String line = bytes.readLine();
            if (line == null) {
                break;
            }
            readAhead.add(line);
            read += line.length() + 1;
            if (!isAscii(line)) {
                sample.append('\n').append(line);
            }
        }
        return sample.toString().getBytes(ISO_8859_1);
    }

    /** UTF-8 with a few bad bytes is still UTF-8, and is refused at the first of them. */
    private Charset choose(byte[] sample, Location location) {
        String text = new String(sample, UTF_8);
        long bad = text.chars().filter(each -> each == '\uFFFD').count();
        long good = text.chars().filter(each -> each > Byte.MAX_VALUE).count() - bad;
        if (good >= bad || decode(new String(sample, ISO_8859_1), UTF_8).isPresent()) {
            return UTF_8;
        }
        return Optional.ofNullable(declared)
                .or(() -> CodePages.guess(sample))
                .orElseThrow(
                        () -> location.problem(
                                "this is not UTF-8, and the text does not show which code page it is in. Save the file as UTF-8."));
    }

    private static Optional<String> decode(String line, Charset charset) {
        try {
            return Optional.of(
                    charset.newDecoder().decode(ISO_8859_1.encode(line)).toString());
        } catch (CharacterCodingException _) {
            return Optional.empty();
        }
    }

    private static boolean isAscii(String line) {
        return line.chars().allMatch(each -> each <= Byte.MAX_VALUE);
    }
}
