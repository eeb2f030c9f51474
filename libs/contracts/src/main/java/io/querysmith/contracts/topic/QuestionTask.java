package io.querysmith.contracts.topic;

import io.querysmith.contracts.run.Batch;
import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.search.IndexRef;

/**
 * One question for one system to search once.
 *
 * @param sample counts the system's tries at this question, from 0
 */
public record QuestionTask(
        String id,
        Batch batch,
        String questionId,
        String question,
        String system,
        int sample,
        Policy policy,
        IndexRef index,
        long seed)
        implements RunRecord {

    private static final int DEFAULT_TOP_K = 3;

    /** DRAG's k: how many hits count for {@code rank_score}. */
    public int topK() {
        return policy instanceof Policy.Agent agent ? agent.limits().topK() : DEFAULT_TOP_K;
    }

    @Override
    public String runId() {
        return batch.runId();
    }
}
