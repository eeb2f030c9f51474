package io.querysmith.contracts.topic;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.json.WireName;
import io.querysmith.contracts.run.RlStep;
import io.querysmith.contracts.run.Tuning;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a training has made. It never changes, and its id names it as a model.
 *
 * @param batchId the batch that it was trained on
 * @param baseModel what it was trained from
 * @param steps optimiser steps
 * @param samples rows that were trained on
 * @param files the names of those that make up the model, which {@link #HISTORY_FILES} do not
 * @param round that of its batch
 * @param rlStep the step of RL that made it
 */
public record Checkpoint(
        String id,
        String runId,
        String batchId,
        String baseModel,
        int steps,
        int samples,
        Kind kind,
        List<String> files,
        @JsonSetter(nulls = Nulls.AS_EMPTY) int round,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable RlStep rlStep)
        implements RunRecord {
    public static final String ID_PREFIX = "ckpt";

    /** Where the blob store keeps a folder for each checkpoint. */
    public static final String FOLDER = "checkpoints";

    public static final String ADAPTER_CONFIG = "adapter_config.json";
    public static final String ADAPTER_WEIGHTS = "adapter_model.safetensors";

    /** The key under which {@link #ADAPTER_CONFIG} names the base model. */
    public static final String BASE_MODEL_KEY = "base_model_name_or_path";

    /** PEFT's format. */
    public static final List<String> ADAPTER_FILES = List.of(ADAPTER_CONFIG, ADAPTER_WEIGHTS);

    /** One {@link RunEvent.Validated} a line; empty if nothing was held out. */
    public static final String VALIDATION_LOG = "validation_log.jsonl";

    /** One {@link RunEvent.TrainingStep} a line, for every step. */
    public static final String TRAINING_LOG = "training_log.jsonl";

    /** One {@link Question#fingerprint} a line, for every question that it or its ancestors were trained on. */
    public static final String TRAINED_QUESTIONS = "trained_questions.txt";

    /** What every trained checkpoint has beside its model. */
    public static final List<String> HISTORY_FILES = List.of(TRAINED_QUESTIONS, TRAINING_LOG, VALIDATION_LOG);

    public Checkpoint(
            String id,
            String runId,
            String batchId,
            String baseModel,
            int steps,
            int samples,
            Kind kind,
            List<String> files) {
        this(id, runId, batchId, baseModel, steps, samples, kind, files, 0, null);
    }

    public Checkpoint madeBy(RlStep step) {
        return new Checkpoint(id, runId, batchId, baseModel, steps, samples, kind, files, round, step);
    }

    /** The model's files and those of its history. */
    public Map<String, String> blobsByName() {
        Map<String, String> blobs = new LinkedHashMap<>();
        Stream.concat(files.stream(), HISTORY_FILES.stream()).forEach(name -> blobs.put(name, blobKey(id, name)));
        return blobs;
    }

    public static boolean isId(String model) {
        return model.matches(ID_PREFIX + "_\\p{XDigit}+");
    }

    /** The id in a model's name, without any suffix such as {@code :4bit}; absent for a base model's name. */
    public static Optional<String> idIn(String model) {
        return Optional.of(model.split(":", 2)[0]).filter(Checkpoint::isId);
    }

    public static String blobKey(String checkpointId, String file) {
        return blobFolder(checkpointId) + "/" + file;
    }

    public static String blobFolder(String checkpointId) {
        return FOLDER + "/" + checkpointId;
    }

    /** What the files are a folder of. */
    public enum Kind implements WireName {
        /** PEFT's, which needs its base model. */
        ADAPTER,
        /** transformers', after {@link Tuning.Method#FULL}. */
        WHOLE_MODEL,

        /** sentence-transformers', for questions. */
        ENCODER
    }
}
