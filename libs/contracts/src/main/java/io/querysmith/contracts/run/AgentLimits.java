package io.querysmith.contracts.run;

/**
 * What an agent may spend.
 *
 * @param topK how many pages a search shows it
 * @param timeoutSeconds of the model's time, for one question
 * @param contextTokens old pages are dropped to keep a prompt's estimated size within this
 * @param concurrency how many of the run's questions one replica works on at once
 * @param systemPrompt whether the model is told what to do, which one that was tuned without that does not expect
 */
public record AgentLimits(
        int maxTurns, int topK, int timeoutSeconds, int contextTokens, int concurrency, boolean systemPrompt) {

    public AgentLimits {
        Bounds.between("max_turns", maxTurns, 1, 50);
        Bounds.between("top_k", topK, 1, 50);
        Bounds.between("timeout_seconds", timeoutSeconds, 1, 86_400);
        Bounds.between("context_tokens", contextTokens, 64, 10_000_000);
        Bounds.between("concurrency", concurrency, 1, 1024);
    }
}
