package io.querysmith.gateway.run;

import io.querysmith.contracts.report.Report;
import io.querysmith.contracts.report.RunFiles;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.kit.blob.BlobStore;
import jakarta.enterprise.context.ApplicationScoped;
import java.io.InputStream;
import java.util.Map;
import java.util.stream.Collectors;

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

    /** The blobs of the files in one of the run's folders, by their names within it. */
    public Map<String, String> folder(RunRow run, String folder) {
        Map<String, String> files = kinds.files(run).entrySet().stream()
                .filter(file -> file.getKey().startsWith(folder))
                .collect(Collectors.toMap(file -> file.getKey().substring(folder.length()), Map.Entry::getValue));
        if (files.isEmpty()) {
            throw ApiException.notFound("The run has no folder '" + folder + "'.");
        }
        return files;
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
