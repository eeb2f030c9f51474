package io.querysmith.cli.console;

import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/** A bar that is redrawn in place, for a terminal. */
final class BarMeter implements Meter {

    private static final int WIDTH = 79;
    private static final int REDRAW_MILLIS = 250;

    private final Console console;
    private final ProgressBar bar;
    private volatile String drawn = "";

    BarMeter(Console console, String label, Unit unit, long done, long total) {
        this.console = console;
        this.bar = new ProgressBarBuilder()
                .setTaskName(label)
                .setInitialMax(total)
                .startsFrom(done, Duration.ZERO)
                .setUnit(unit.size() == 1 ? "" : unit.name(), unit.size())
                .setStyle(ProgressBarStyle.UNICODE_BLOCK)
                .setUpdateIntervalMillis(REDRAW_MILLIS)
                .continuousUpdate()
                .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                .build();
    }

    @Override
    public void advanceTo(long done) {
        bar.stepTo(done);
    }

    @Override
    public void annotate(String remark) {
        bar.setExtraMessage(remark);
    }

    /** Leaves the bar's last state on the screen. */
    @Override
    public void close() {
        bar.close();
        console.note(drawn.stripTrailing());
    }

    private void draw(String line) {
        drawn = line;
        console.redraw(line);
    }
}
