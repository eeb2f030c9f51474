package io.querysmith.contracts.run;

import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.Evaluation;

/**
 * What a report says about its run, beside the test results.
 *
 * @param data the name of the corpus
 * @param dev the comparison that chose the promoted system
 */
public record RunBrief(
        String data,
        int pages,
        int trainQuestions,
        String model,
        Recipe recipe,
        long seed,
        Checkpoint checkpoint,
        Evaluation dev) {}
