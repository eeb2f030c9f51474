package io.querysmith.gateway.learn;

import io.querysmith.contracts.report.RunFiles;
import io.querysmith.contracts.run.RunStatus;
import io.querysmith.gateway.run.RunState;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The files that eval-service writes when it has measured a run's systems on the test split. */
public final class ReportedFiles {
    private static final List<String> NAMES =
            List.of(RunFiles.REPORT_JSON, RunFiles.REPORT_HTML, RunFiles.RESULTS, RunFiles.TRAJECTORIES);

    private ReportedFiles() {}

    /** For a run of the type {@code learn}. One that has been cancelled may have them too. */
    public static boolean exist(RunState state) {
        return state.status() == RunStatus.SUCCEEDED || state.results().files().containsKey(RunFiles.REPORT_JSON);
    }

    /** Their blobs, by name. */
    static Map<String, String> of(String runId) {
        Map<String, String> files = new LinkedHashMap<>();
        NAMES.forEach(name -> files.put(name, RunFiles.blobKey(runId, name)));
        return files;
    }
}
