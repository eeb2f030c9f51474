package io.querysmith.gateway.modelstudio.tuning;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a job echoes of its request. The hyper-parameters are as they were sent. */
record AcceptedRequest(
        String model,
        List<String> trainingFileIds,
        List<String> validationFileIds,
        JsonNode hyperParameters,
        TrainingType trainingType,
        String jobName,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String modelName) {}
