package io.querysmith.gateway.modelstudio.tuning;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.gateway.job.JobOrder;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The body that creates a job. The classic client calls the model's display name {@code finetuned_output}. */
@JsonIgnoreProperties(ignoreUnknown = true)
record JobRequest(
        String model,
        @JsonSetter(contentNulls = Nulls.FAIL) @Nullable List<String> trainingFileIds,
        @JsonSetter(contentNulls = Nulls.FAIL) @Nullable List<String> validationFileIds,
        @JsonSetter(contentNulls = Nulls.FAIL) @Nullable List<Dataset> trainingDatasets,
        @JsonSetter(contentNulls = Nulls.FAIL) @Nullable List<Dataset> validationDatasets,
        @Nullable JsonNode hyperParameters,
        @Nullable String trainingType,
        @Nullable String jobName,
        @JsonAlias("finetuned_output") @Nullable String modelName,
        @Nullable String finetunedOutputSuffix) {

    /** The newer way to name a file. */
    @JsonIgnoreProperties(ignoreUnknown = true)
    record Dataset(String dataSourceType, @Nullable String fileId) {
        String file() {
            if (!dataSourceType.equals("file_id") || fileId == null) {
                throw new InvalidInputException("A data set needs the 'data_source_type' file_id, and a 'file_id'.");
            }
            return fileId;
        }
    }

    JobOrder.FileIds training() {
        JobOrder.FileIds files = files("training", trainingFileIds, trainingDatasets);
        if (files.ids().isEmpty()) {
            throw new InvalidInputException("'training_file_ids' must name a file.");
        }
        return files;
    }

    JobOrder.FileIds validation() {
        return files("validation", validationFileIds, validationDatasets);
    }

    private static JobOrder.FileIds files(String use, @Nullable List<String> ids, @Nullable List<Dataset> datasets) {
        List<String> named = requireNonNullElse(ids, List.of());
        if (datasets == null || datasets.isEmpty()) {
            return new JobOrder.FileIds(use + "_file_ids", named);
        }
        return new JobOrder.FileIds(
                use + "_datasets",
                Stream.concat(named.stream(), datasets.stream().map(Dataset::file))
                        .distinct()
                        .toList());
    }
}
