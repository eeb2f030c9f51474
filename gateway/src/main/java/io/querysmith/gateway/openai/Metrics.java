package io.querysmith.gateway.openai;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.gateway.job.JobCheckpoint;
import io.querysmith.gateway.job.LogLine;
import org.jspecify.annotations.Nullable;

/** The figures of an event or a checkpoint. Validation always takes in the whole file, so it is also the full one. */
@JsonInclude(JsonInclude.Include.NON_NULL)
record Metrics(
        int step,
        @Nullable Integer totalSteps,
        @Nullable Double learningRate,
        @Nullable Double trainLoss,
        @Nullable Double trainMeanTokenAccuracy,
        @Nullable Double validLoss,
        @Nullable Double validMeanTokenAccuracy) {

    static Metrics of(LogLine.Figures figures) {
        return switch (figures) {
            case LogLine.Trained(int step, int totalSteps, double loss, double learningRate) ->
                new Metrics(step, totalSteps, learningRate, loss, null, null, null);
            case LogLine.Validated(RunEvent.Validated result) ->
                new Metrics(result.step(), null, null, null, null, result.loss(), result.tokenAccuracy());
        };
    }

    static Metrics of(JobCheckpoint checkpoint) {
        RunEvent.Validated validation = checkpoint.validation();
        return new Metrics(
                checkpoint.step(),
                null,
                null,
                checkpoint.training().loss(),
                checkpoint.training().tokenAccuracy(),
                validation == null ? null : validation.loss(),
                validation == null ? null : validation.tokenAccuracy());
    }

    @JsonProperty
    @Nullable
    Double fullValidLoss() {
        return validLoss;
    }

    @JsonProperty
    @Nullable
    Double fullValidMeanTokenAccuracy() {
        return validMeanTokenAccuracy;
    }
}
