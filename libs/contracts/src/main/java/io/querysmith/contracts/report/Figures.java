package io.querysmith.contracts.report;

import java.util.Locale;

/** Writes numbers alike in every locale. */
public final class Figures {
    private Figures() {}

    public static String plain(double value) {
        return String.format(Locale.ROOT, "%.3f", value);
    }

    public static String signed(double value) {
        return String.format(Locale.ROOT, "%+.3f", value);
    }

    public static String coordinate(double value) {
        return String.format(Locale.ROOT, "%.1f", value);
    }

    public static String interval(Estimate estimate) {
        return plain(estimate.low()) + " to " + plain(estimate.high());
    }

    public static String signedInterval(Estimate estimate) {
        return signed(estimate.low()) + " to " + signed(estimate.high());
    }
}
