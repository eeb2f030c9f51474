package io.querysmith.search.dense;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class ChunksTest {
    @Property(tries = 200)
    void chunksHoldAllOfAPageInOrderAndNoneIsLong(@ForAll("pages") String page) {
        List<String> chunks = Chunks.of(page);

        assertThat(String.join("", chunks).replaceAll("\\s", "")).isEqualTo(page.replaceAll("\\s", ""));
        assertThat(chunks).allSatisfy(chunk -> {
            assertThat(chunk).isNotBlank().hasSizeLessThan(2000);
            assertThat(new String(chunk.getBytes(UTF_8), UTF_8)).isEqualTo(chunk);
        });
    }

    @Provide
    Arbitrary<String> pages() {
        return Arbitraries.of("word", " ", "\n\n", "語".repeat(301), "😀".repeat(99), "x".repeat(700))
                .list()
                .ofMaxSize(60)
                .map(parts -> String.join("", parts));
    }

    @Test
    void aBlankPageHasNoneAndASingleCharacterCannotBeHalved() {
        assertThat(Chunks.of(" \n\u00a0")).isEmpty();
        assertThat(Chunks.halves("😀")).containsExactly("😀");
        assertThat(Chunks.halves("one two three four")).containsExactly("one two", "three four");
    }
}
