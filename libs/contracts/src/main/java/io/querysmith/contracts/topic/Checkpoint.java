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
    public static final String ID_PREFIX = "ckpt";

    public static final String ADAPTER_CONFIG = "adapter_config.json";
    public static final String ADAPTER_WEIGHTS = "adapter_model.safetensors";

    /** The key under which {@link #ADAPTER_CONFIG} names the base model. */
    public static final String BASE_MODEL_KEY = "base_model_name_or_path";

    /** PEFT's format. */
    public static final List<String> ADAPTER_FILES = List.of(ADAPTER_CONFIG, ADAPTER_WEIGHTS);

    /** The base model's tokenizer, as transformers loads it. */
    public static final List<String> TOKENIZER_FILES = List.of("tokenizer.json", "tokenizer_config.json");

    /** One {@link RunEvent.Validated} a line; empty if nothing was held out. */
    public static final String VALIDATION_LOG = "validation_log.jsonl";

    /** One {@link RunEvent.TrainingStep} a line, for every step. */
    public static final String TRAINING_LOG = "training_log.jsonl";

    /** One {@link Question#fingerprint} a line, for every question that it or its ancestors were trained on. */
    public static final String TRAINED_QUESTIONS = "trained_questions.txt";

    public static boolean isId(String model) {
        return model.matches(ID_PREFIX + "_\\p{XDigit}+");
    }

    public static String blobKey(String checkpointId, String file) {
        return "checkpoints/" + checkpointId + "/" + file;
    }
}
