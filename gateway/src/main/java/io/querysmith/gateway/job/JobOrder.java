package io.querysmith.gateway.job;

import io.querysmith.contracts.run.Cadence;
import io.querysmith.contracts.run.Hyperparameters;
import io.querysmith.contracts.run.JobData;
import io.querysmith.contracts.run.MaskStrategy;
import io.querysmith.contracts.run.Objective;
import io.querysmith.contracts.run.WeightScheme;
import io.querysmith.contracts.spec.JobSpec;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import org.jspecify.annotations.Nullable;

/**
 * A job that a dialect asks for.
 *
 * @param id of the dialect's own form
 * @param tags what a list of jobs can be narrowed by
 * @param warnings begin the job's log
 */
public record JobOrder(
        String id,
        StartingModel start,
        Data data,
        Training training,
        JobTerms terms,
        Map<String, String> tags,
        List<String> warnings) {

    /**
     * The rows to learn from.
     *
     * @param layout also says whose dialect the job is of
     * @param mixes for each set that the operator has registered, how many of its rows come with each training row
     */
    public record Data(
            JobData.Layout layout,
            FileIds training,
            FileIds validation,
            JobData.@Nullable HoldOut holdOut,
            SequencedMap<String, Double> mixes) {}

    /** Uploaded files, with the request's field that names them. */
    public record FileIds(String field, List<String> ids) {}

    /** See {@link JobSpec}. */
    public record Training(
            Objective objective,
            Hyperparameters hyperparameters,
            @Nullable Integer maxLength,
            long seed,
            Cadence cadence) {
        public static final Objective SUPERVISED = new Objective.Sft(MaskStrategy.ASSISTANT, WeightScheme.NONE);
    }

    JobSpec spec(JobData files) {
        return new JobSpec(
                id,
                files,
                training.objective(),
                training.hyperparameters(),
                training.maxLength(),
                training.seed(),
                training.cadence());
    }
}
