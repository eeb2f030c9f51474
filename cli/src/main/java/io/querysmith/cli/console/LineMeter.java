package io.querysmith.cli.console;

import java.time.Duration;
import java.time.Instant;

/** A plain line for each tenth of the work, for a log. */
final class LineMeter implements Meter {

    private static final int LINES = 10;

    private final Console console;
    private final String label;
    private final Unit unit;
    private final long doneAtStart;
    private final long total;
    private final Instant start = Instant.now();
    private long tenthsShown = -1;
    private String remark = "";

    LineMeter(Console console, String label, Unit unit, long done, long total) {
        this.console = console;
        this.label = label;
        this.unit = unit;
        this.doneAtStart = done;
        this.total = total;
    }

    @Override
    public void advanceTo(long done) {
        long tenths = done * LINES / Math.max(1, total);
        if (tenths > tenthsShown) {
            tenthsShown = tenths;
            console.note("%s: %s/%s %s%s%s"
                    .formatted(label, done / unit.size(), total / unit.size(), unit.name(), remark, timeLeft(done)));
        }
    }

    @Override
    public void annotate(String remark) {
        this.remark = ", " + remark;
    }

    @Override
    public void close() {
        // Every line is complete as it is printed.
    }

    private String timeLeft(long done) {
        if (done <= doneAtStart || done >= total) {
            return "";
        }
        Duration left = Duration.between(start, Instant.now())
                .multipliedBy(total - done)
                .dividedBy(done - doneAtStart);
        return left.toMinutes() == 0
                ? ", " + left.toSeconds() + " s left"
                : ", " + left.toMinutes() + " min " + left.toSecondsPart() + " s left";
    }
}
