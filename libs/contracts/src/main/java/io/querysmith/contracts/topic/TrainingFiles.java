package io.querysmith.contracts.topic;

import io.querysmith.contracts.data.Documents;
import io.querysmith.contracts.run.TrainingPlan;
import org.jspecify.annotations.Nullable;

/**
 * Uploaded files, to be checked and turned into the samples of one batch.
 *
 * @param pdfFolder holds the only PDFs whose drawn pages a row may name; absent for {@link Documents#FOLDER}
 */
public record TrainingFiles(
        String id,
        String runId,
        TrainingPlan plan,
        Upload train,
        @Nullable Upload validation,
        @Nullable String pdfFolder)
        implements RunRecord {
    public TrainingFiles(String id, String runId, TrainingPlan plan, Upload train, @Nullable Upload validation) {
        this(id, runId, plan, train, validation, null);
    }

    /** {@code name} is the user's, for messages. */
    public record Upload(String name, String blob) {}
}
