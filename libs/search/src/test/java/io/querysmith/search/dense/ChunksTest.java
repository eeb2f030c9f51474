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
    /** Half as long again as usual, and the second half of a surrogate pair. */
    private static final int LONGEST = 1501;

    @Property(seed = "1", tries = 300)
    void chunksHoldAllOfAPageInOrderAndNoneIsLong(@ForAll("pages") String page) {
        List<String> chunks = Chunks.of(page);

        assertThat(String.join("", chunks).replaceAll("\\s", "")).isEqualTo(page.replaceAll("\\s", ""));
        assertThat(chunks).allSatisfy(chunk -> {
            assertThat(chunk).isNotBlank().hasSizeLessThanOrEqualTo(LONGEST);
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
    void whatEarlySpacesLeaveOverDoesNotPileUpInTheLastChunk() {
        String page = ("x".repeat(800) + " ").repeat(10) + "語".repeat(1500);

        assertThat(Chunks.of(page)).allSatisfy(chunk -> assertThat(chunk).hasSizeLessThanOrEqualTo(LONGEST));
    }

    @Test
    void aBlankPageHasNoneAndASingleCharacterCannotBeHalved() {
        assertThat(Chunks.of(" \n\u00a0")).isEmpty();
        assertThat(Chunks.halves("😀")).containsExactly("😀");
        assertThat(Chunks.halves("one two three four")).containsExactly("one two", "three four");
    }
}
