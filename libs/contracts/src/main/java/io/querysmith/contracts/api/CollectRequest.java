package io.querysmith.contracts.api;

import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.run.AgentLimits;
import io.querysmith.contracts.run.PolicyKind;
import io.querysmith.contracts.run.Sampling;
import io.querysmith.contracts.search.SearchMode;
import io.querysmith.contracts.spec.CollectSpec;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Asks for an agent's trajectories.
 *
 * @param baseUrl of an outside server; absent for the platform's own sampler
 * @param sampling absent to leave it to the server
 * @param pageImages whether pages are shown as images, which needs a corpus with PDFs, or as text
 * @param tries absent for one sample of each question
 * @param allowTrained whether the model may be asked what it was trained on
 */
public record CollectRequest(
        String corpus,
        SearchMode search,
        PolicyKind policy,
        String model,
        @Nullable URI baseUrl,
        @Nullable String apiKey,
        @Nullable Sampling sampling,
        AgentLimits limits,
        boolean pageImages,
        List<Question> questions,
        @Nullable List<CollectSpec.Try> tries,
        boolean allowTrained,
        long seed) {}
