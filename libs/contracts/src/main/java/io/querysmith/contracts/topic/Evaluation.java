package io.querysmith.contracts.topic;

import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.report.SystemScores;
import java.util.Map;

/**
 * The systems of one batch, side by side.
 *
 * @param promoted the system that was best on the dev split
 * @param systems by name
 */
public record Evaluation(
        String id, String runId, String batchId, Split split, String promoted, Map<String, SystemScores> systems)
        implements RunRecord {}
