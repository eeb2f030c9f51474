package io.querysmith.gateway.console.run;

import io.querysmith.gateway.console.Chart;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a run is getting on.
 *
 * @param lines its log, newest first
 */
public record Watch(String stage, @Nullable Meter meter, List<Chart> charts, List<Line> lines) {
    /** {@code left} is at the pace so far. */
    public record Meter(
            long done, long total, String unit, @Nullable Duration left) {}

    public record Line(Instant at, String text, boolean isWarning) {}
}
