package io.querysmith.contracts.report;

import io.querysmith.contracts.topic.Checkpoint;

/** The files that a finished run gives its user. */
public final class RunFiles {
    public static final String REPORT_JSON = "report.json";
    public static final String REPORT_HTML = "report.html";
    public static final String RESULTS = "results.jsonl";
    public static final String TRAJECTORIES = "trajectories.jsonl";

    /** The folder that holds {@link Checkpoint#ADAPTER_FILES}. */
    public static final String ADAPTER = "adapter/";

    private RunFiles() {}

    public static String blobKey(String runId, String name) {
        return "runs/" + runId + "/" + name;
    }
}
