package io.querysmith.gateway.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.qute.TemplateExtension;
import io.querysmith.contracts.report.Estimate;
import io.querysmith.contracts.report.Figures;
import java.net.URLEncoder;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Locale;

/** How templates write values, as in {@code run.createdAt.moment}. */
@TemplateExtension
public final class Shown {
    private Shown() {}

    /** For a {@code time} element, which the browser rewrites for its own zone. */
    public static String moment(Long epochSeconds) {
        return moment(Instant.ofEpochSecond(epochSeconds));
    }

    public static String moment(Instant instant) {
        return instant.truncatedTo(ChronoUnit.SECONDS).toString();
    }

    public static String grouped(Number count) {
        return String.format(Locale.ROOT, "%,d", count.longValue());
    }

    public static String figure(Double value) {
        return Figures.plain(value);
    }

    public static String gain(Double value) {
        return Figures.signed(value);
    }

    public static String interval(Estimate estimate) {
        return Figures.interval(estimate);
    }

    public static String gainInterval(Estimate estimate) {
        return Figures.signedInterval(estimate);
    }

    /** Only an interval that excludes zero counts as a difference. */
    public static String tone(Estimate gain) {
        return gain.low() > 0 ? "good" : gain.high() < 0 ? "bad" : "quiet";
    }

    public static String percent(Double share) {
        return Figures.coordinate(100 * share) + "%";
    }

    public static String inUrl(String text) {
        return URLEncoder.encode(text, UTF_8);
    }

    public static String roughly(Duration time) {
        long seconds = Math.max(1, time.toSeconds());
        if (seconds < 90) {
            return seconds + " s";
        }
        long minutes = Math.round(seconds / 60.0);
        return minutes < 90 ? minutes + " min" : "%d h %d min".formatted(minutes / 60, minutes % 60);
    }
}
