package io.querysmith.gateway.stepwise;

import java.time.Instant;

/**
 * A step of a finetune that is kept, and can be named as a model.
 *
 * @param id that of its checkpoint, unless it is step 0, which has none
 * @param model the name that the trainer knows it by
 */
public record SavedStep(String id, String finetuneId, int step, String model, Instant createdAt) {}
