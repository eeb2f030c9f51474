package io.querysmith.contracts.run;

import io.querysmith.contracts.search.IndexRef;

/**
 * A user's question for a system of a finished run. The gateway posts it to rollout-service, and gets a {@link Finding}.
 *
 * @param depth the most hits that are wanted
 */
public record LiveQuestion(
        String id, String runId, String question, Policy policy, IndexRef index, long seed, int depth)
        implements Inquiry {}
