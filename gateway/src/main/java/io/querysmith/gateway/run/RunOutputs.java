package io.querysmith.gateway.run;

import io.querysmith.contracts.report.Report;
import io.querysmith.contracts.report.RunFiles;
import io.querysmith.contracts.run.RunStatus;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.kit.blob.BlobStore;
import jakarta.enterprise.context.ApplicationScoped;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The files that a run offers: its adapter from when that is trained, and its report once it has succeeded. */
@ApplicationScoped
class RunOutputs {
    private static final List<String> REPORT_FILES =
            List.of(RunFiles.REPORT_JSON, RunFiles.REPORT_HTML, RunFiles.RESULTS, RunFiles.TRAJECTORIES);

    private final BlobStore blobs;

    RunOutputs(BlobStore blobs) {
        this.blobs = blobs;
    }

    static Map<String, String> blobsByName(String runId, RunState state) {
        Map<String, String> files = new LinkedHashMap<>();
        if (state.status() == RunStatus.SUCCEEDED) {
            REPORT_FILES.forEach(name -> files.put(name, RunFiles.blobKey(runId, name)));
        }
        Checkpoint checkpoint = state.checkpoint();
        if (checkpoint != null) {
            Checkpoint.ADAPTER_FILES.forEach(
                    name -> files.put(RunFiles.ADAPTER + name, Checkpoint.blobKey(checkpoint.id(), name)));
        }
        return files;
    }

    Report report(RunRow run) {
        RunStatus status = run.state().status();
        if (status != RunStatus.SUCCEEDED) {
            throw ApiException.conflict("The run has no report, as its status is '" + status.wireName() + "'.");
        }
        return blobs.readJson(RunFiles.blobKey(run.id(), RunFiles.REPORT_JSON), Report.class);
    }

    InputStream open(RunRow run, String name) {
        Map<String, String> files = blobsByName(run.id(), run.state());
        String key = files.get(name);
        if (key == null) {
            throw ApiException.notFound("The run has no file '" + name + "'. Its files are " + files.keySet() + ".");
        }
        return blobs.open(key);
    }
}
