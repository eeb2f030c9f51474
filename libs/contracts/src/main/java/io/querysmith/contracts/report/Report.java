package io.querysmith.contracts.report;

import io.querysmith.contracts.data.Split;
import java.util.Map;

/**
 * The content of {@code report.json}.
 *
 * @param verdict says in plain words whether training helped
 * @param promoted the system that was best on the dev split
 * @param systems by name, simplest first
 */
public record Report(String runId, Split split, String verdict, String promoted, Map<String, SystemScores> systems) {}
