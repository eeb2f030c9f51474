package io.querysmith.contracts.report;

import io.querysmith.contracts.topic.Checkpoint;

/** The files that a finished run gives its user. */
public final class RunFiles {
    public static final String REPORT_JSON = "report.json";
    public static final String REPORT_HTML = "report.html";
    public static final String RESULTS = "results.jsonl";
    public static final String TRAJECTORIES = "trajectories.jsonl";

    /** The folder of a checkpoint that is an adapter. */
    public static final String ADAPTER = "adapter/";

    /** The folder of a checkpoint that is a whole model. */
    public static final String MODEL = "model/";

    /** The folder of the tuned encoder of questions. */
    public static final String ENCODER = "encoder/";

    private RunFiles() {}

    public static String folderOf(Checkpoint.Kind kind) {
        return switch (kind) {
            case ADAPTER -> ADAPTER;
            case WHOLE_MODEL -> MODEL;
            case ENCODER -> ENCODER;
        };
    }

    public static String blobKey(String runId, String name) {
        return blobFolder(runId) + "/" + name;
    }

    public static String blobFolder(String runId) {
        return "runs/" + runId;
    }
}
