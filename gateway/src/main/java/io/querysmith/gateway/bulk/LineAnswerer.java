package io.querysmith.gateway.bulk;

/** Knows what a line of a job asks for, and how its answer is written. */
public interface LineAnswerer {
    /**
     * A line that is at fault is answered with its error.
     *
     * @param model the name that the trainer knows it by
     * @throws ApiException if the line is not to blame
     */
    Answer answer(int index, byte[] line, String model);

    /** {@code json} is the line of the output. */
    record Answer(String json, boolean failed, int inputTokens, int outputTokens) {}
}
