package io.querysmith.tests.operations.manifest;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.json.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A PromQL query of the dashboard, an alert or a scaler, as Prometheus's own grammar reads it. */
public record Query(String text, boolean valid, List<Selector> selectors) {
    /**
     * @param labels those that the query filters or groups this metric by
     * @param values those that it must equal
     */
    public record Selector(String metric, Set<String> labels, Map<String, String> values) {}

    private static final Pattern LABEL_VALUES = Pattern.compile("label_values\\((.+), (\\w+)\\)");

    public static List<Query> all() throws IOException {
        Manifests monitored = Manifests.of("example");
        String panels = monitored
                .get("ConfigMap", "dashboard")
                .requiredAt("/data/querysmith.json")
                .asText();
        JsonNode dashboard = Json.mapper().readTree(panels);

        List<String> queries = new ArrayList<>(dashboard.findValuesAsText("expr"));
        dashboard.findValuesAsText("query").stream()
                .map(LABEL_VALUES::matcher)
                .filter(Matcher::matches)
                .forEach(variable -> queries.add(variable.replaceFirst("count by ($2) ($1)")));
        queries.addAll(monitored.only("PrometheusRule").findValuesAsText("expr"));
        monitored.all("ScaledObject").forEach(scaler -> queries.addAll(scaler.findValuesAsText("query")));
        queries.replaceAll(query -> query.replace("$__rate_interval", "5m"));
        return List.of(NodeScripts.run("parse-queries.js", queries, Query[].class));
    }
}
