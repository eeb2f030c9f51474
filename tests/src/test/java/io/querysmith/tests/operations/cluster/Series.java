package io.querysmith.tests.operations.cluster;

import static java.util.stream.Collectors.toMap;

import io.querysmith.tests.operations.manifest.Query;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/** One time series of a pod's metrics page. */
public record Series(String metric, Map<String, String> labels) {
    private static final Pattern SAMPLE = Pattern.compile("(?m)^(\\w+)(?:\\{(.*)})? \\S+$");
    private static final Pattern LABEL = Pattern.compile("(\\w+)=\"((?:[^\"\\\\]|\\\\.)*)\"");

    /** Those that Prometheus adds to whatever it scrapes through the PodMonitor. */
    private static final Set<String> TARGET_LABELS = Set.of("namespace", "pod", "job", "service");

    /** With {@code up}, which Prometheus records for each scrape. */
    public static List<Series> parse(String page) {
        return SAMPLE.matcher(page + "\nup 1")
                .results()
                .map(sample -> new Series(
                        sample.group(1),
                        LABEL.matcher(Objects.toString(sample.group(2), ""))
                                .results()
                                .collect(toMap(label -> label.group(1), label -> label.group(2)))))
                .toList();
    }

    public boolean answers(Query.Selector selector) {
        return metric.equals(selector.metric())
                && selector.labels().stream()
                        .filter(label -> !TARGET_LABELS.contains(label))
                        .allMatch(label -> labels.containsKey(label)
                                && labels.get(label).equals(selector.values().getOrDefault(label, labels.get(label))));
    }
}
