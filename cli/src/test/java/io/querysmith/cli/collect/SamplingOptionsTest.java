package io.querysmith.cli.collect;

import static org.assertj.core.api.Assertions.assertThat;

import io.querysmith.contracts.run.Sampling;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class SamplingOptionsTest {
    @ParameterizedTest
    @CsvSource({
        "default, 0.7, 0.95, 1",
        "greedy, 0, 1, 1",
        "low_temp, 0.3, 0.9, 1",
        "high_temp, 1, 0.95, 1",
        "creative, 1.2, 0.95, 1",
        "diverse, 0.9, 0.98, 1.1"
    })
    void thePresetsAreDrags(String name, double temperature, double topP, double penalty) {
        assertThat(resolve("--sampling-config", name)).isEqualTo(new Sampling(temperature, topP, penalty, 4096));
    }

    @Test
    void aFlagChangesOneValueOfThePreset() {
        assertThat(resolve("--sampling-config", "diverse", "--temperature", "0.1"))
                .isEqualTo(new Sampling(0.1, 0.98, 1.1, 4096));
    }

    @Test
    void withNoFlagTheServerMayBeLeftToItself() {
        assertThat(resolve()).isNull();
    }

    private static Sampling resolve(String... flags) {
        return CommandLine.populateCommand(new SamplingOptions(), flags).resolve(null);
    }
}
