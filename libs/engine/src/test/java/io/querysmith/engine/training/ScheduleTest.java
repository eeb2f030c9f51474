package io.querysmith.engine.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScheduleTest {

    @ParameterizedTest
    @CsvSource({
        "LINEAR, 0, 0.5",
        "LINEAR, 3, 2",
        "LINEAR, 4, 2",
        "LINEAR, 6, 1.5",
        "LINEAR, 11, 0.25",
        "LINEAR, 99, 0",
        "COSINE, 1, 1",
        "COSINE, 6, 1.70711",
        "COSINE, 8, 1",
        "COSINE, 12, 0",
        "COSINE_WITH_RESTARTS, 6, 1",
        "COSINE_WITH_RESTARTS, 8, 2",
        "QUADRATIC, 8, 0.5",
        "INVERSE_SQRT, 16, 1",
        "CONSTANT, 0, 0.5",
        "CONSTANT, 11, 2"
    })
    void theRateWarmsUpAndThenDecays(Schedule.Decay decay, int step, double rate) {
        assertThat(new Schedule(decay, 2, 4, 12).rate(step)).isCloseTo(rate, within(1e-5));
    }
}
