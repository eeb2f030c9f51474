package io.querysmith.gateway.run;

import io.querysmith.contracts.report.Report;
import io.querysmith.contracts.report.RunFiles;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.kit.blob.BlobStore;
import jakarta.enterprise.context.ApplicationScoped;
import java.io.InputStream;
import java.util.Map;

/** Opens the files that a run offers. */
@ApplicationScoped
public class RunOutputs {
    private final RunKinds kinds;
    private final BlobStore blobs;

    RunOutputs(RunKinds kinds, BlobStore blobs) {
        this.kinds = kinds;
        this.blobs = blobs;
    }

    public Report report(RunRow run) {
        String key = kinds.files(run).get(RunFiles.REPORT_JSON);
        if (key == null) {
            throw ApiException.conflict(
                    "The run has no report. Only one on a question set has, once it has been measured.");
        }
        return blobs.readJson(key, Report.class);
    }

    public InputStream open(RunRow run, String name) {
        Map<String, String> files = kinds.files(run);
        String key = files.get(name);
        if (key == null) {
            throw ApiException.notFound("The run has no file '" + name + "'. Its files are " + files.keySet() + ".");
        }
        return blobs.open(key);
    }
}
