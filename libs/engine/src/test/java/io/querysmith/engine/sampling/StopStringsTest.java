package io.querysmith.engine.sampling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StopStringsTest {
    @ParameterizedTest
    @CsvSource({"one ab abc two, one ab", "aababc, aab", "xy abc, ''", "ends with ab, ends with ab"})
    void theTextEndsBeforeItsFirstStopStringWhereverItIsCut(String text, String kept) {
        for (int size = 1; size <= text.length(); size++) {
            var stops = new StopStrings(List.of("abc", "xy"));
            var passed = new StringBuilder();
            for (int start = 0; start < text.length() && !stops.found(); start += size) {
                int end = Math.min(text.length(), start + size);
                passed.append(stops.accept(text.substring(start, end), end == text.length()));
            }

            assertThat(passed.toString().strip()).isEqualTo(kept);
        }
    }

    @Test
    void onlyWhatMayBeginAStopStringIsHeldBack() {
        var stops = new StopStrings(List.of("abc"));

        assertThat(stops.accept("a cab", false)).isEqualTo("a c");
        assertThat(stops.accept("le", false)).isEqualTo("able");
    }
}
