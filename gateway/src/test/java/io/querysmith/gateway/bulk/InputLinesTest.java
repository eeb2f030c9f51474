package io.querysmith.gateway.bulk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InputLinesTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 65_534, 65_535, 65_536, 65_537, 200_000})
    void linesComeWholeWhereverAChunkEnds(int length) throws IOException {
        for (String end : List.of("", "\n")) {
            var lines = new InputLines(streamOf("a".repeat(length) + "\n\nb" + end));

            assertThat(lines.next().orElseThrow()).hasSize(length);
            assertThat(lines.next().orElseThrow()).isEmpty();
            assertThat(lines.next().orElseThrow()).asString().isEqualTo("b");
            assertThat(lines.next()).isEmpty();
        }
    }

    @Test
    void aLineThatIsTooLongIsNamed() {
        assertThatThrownBy(() -> InputLines.check(streamOf("{}\n" + " ".repeat(11 << 20)), 1))
                .hasMessage("Line 2 has more than 10 MB.");
    }

    private static InputStream streamOf(String text) {
        return new ByteArrayInputStream(text.getBytes(UTF_8));
    }
}
