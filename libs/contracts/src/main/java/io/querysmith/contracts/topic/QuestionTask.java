package io.querysmith.contracts.topic;

import io.querysmith.contracts.run.Batch;
import io.querysmith.contracts.run.Inquiry;
import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.search.IndexRef;
import java.util.Optional;

/**
 * One question for one system to search once.
 *
 * @param questionId as the user's file gives it
 * @param question its text, which travels without its evidence
 * @param system the name under which it is reported
 * @param sample counts the system's tries at this question, from 0
 * @param seed for sampling; the same in every run of one seed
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
        implements RunRecord, Inquiry {

    private static final int DEFAULT_TOP_K = 3;

    /** DRAG's k: how many hits count for {@code rank_score}. */
    public int topK() {
        return agent().map(agent -> agent.limits().topK()).orElse(DEFAULT_TOP_K);
    }

    /** The agent that takes the turns, or whose turns hindsight takes up to an answer. */
    public Optional<Policy.Agent> agent() {
        return switch (policy) {
            case Policy.Agent agent -> Optional.of(agent);
            case Policy.Hindsight(Policy.Agent pupil, var _, var answer) when answer != null -> Optional.of(pupil);
            default -> Optional.empty();
        };
    }

    @Override
    public String runId() {
        return batch.runId();
    }
}
