package io.querysmith.contracts.topic;

import io.querysmith.contracts.data.Question;
import java.util.List;

/**
 * A trained adapter. It never changes, and its id names it as a model.
 *
 * @param batchId the batch that it was trained on
 * @param steps optimiser steps
 * @param samples rows that were trained on
 */
public record Checkpoint(String id, String runId, String batchId, String baseModel, int steps, int samples)
        implements RunRecord {
    /** PEFT's format. */
    public static final List<String> ADAPTER_FILES = List.of("adapter_config.json", "adapter_model.safetensors");

    /** One {@link RunEvent.TrainingStep} a line, for every step. */
    public static final String TRAINING_LOG = "training_log.jsonl";

    /** One {@link Question#fingerprint} a line, for every question that it or its ancestors were trained on. */
    public static final String TRAINED_QUESTIONS = "trained_questions.txt";

    public static String blobKey(String checkpointId, String file) {
        return "checkpoints/" + checkpointId + "/" + file;
    }
}
