package io.querysmith.eval.report;

import java.util.Locale;

/** Writes numbers alike in every locale. */
final class Figures {
    private Figures() {}

    static String plain(double value) {
        return String.format(Locale.ROOT, "%.3f", value);
    }

    static String signed(double value) {
        return String.format(Locale.ROOT, "%+.3f", value);
    }

    static String coordinate(double value) {
        return String.format(Locale.ROOT, "%.1f", value);
    }
}
