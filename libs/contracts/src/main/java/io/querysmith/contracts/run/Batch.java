package io.querysmith.contracts.run;

/**
 * Questions sent once around the loop. Every record carries its batch, so a stage knows it is done by counting.
 *
 * @param size how many records of this kind the batch has
 * @param labels the blob of the batch's questions with their evidence, which policies never read
 */
public record Batch(String id, String runId, int size, String labels, Purpose purpose) {}
