package io.querysmith.contracts.topic;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.querysmith.contracts.Ids;
import io.querysmith.contracts.data.Documents;
import io.querysmith.contracts.run.JobData;
import io.querysmith.contracts.run.TrainingPlan;
import org.jspecify.annotations.Nullable;

/**
 * Uploaded files, to be checked and turned into the samples of one batch.
 *
 * @param pdfFolder holds the only PDFs whose drawn pages a row may name; absent for {@link Documents#FOLDER}
 * @param job all the files of a tuning job, of which {@code train} is then the first
 */
public record TrainingFiles(
        String id,
        String runId,
        TrainingPlan plan,
        Upload train,
        @Nullable Upload validation,
        @Nullable String pdfFolder,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable JobData job)
        implements RunRecord {

    public TrainingFiles(String id, String runId, TrainingPlan plan, Upload train, @Nullable Upload validation) {
        this(id, runId, plan, train, validation, null);
    }

    public TrainingFiles(
            String id,
            String runId,
            TrainingPlan plan,
            Upload train,
            @Nullable Upload validation,
            @Nullable String pdfFolder) {
        this(id, runId, plan, train, validation, pdfFolder, null);
    }

    /** The id of a run's one such record, and of the batch that it becomes. */
    public static String idOf(String runId) {
        return Ids.derive("batch", runId);
    }

    /** {@code name} is the user's, for messages. */
    public record Upload(String name, String blob) {}
}
