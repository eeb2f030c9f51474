package io.querysmith.trainer.skill;

import static java.util.Objects.requireNonNullElse;

import io.querysmith.contracts.skill.SkillCall;
import io.querysmith.contracts.skill.SkillPrompt;
import io.querysmith.engine.grammar.Rule;
import io.querysmith.engine.grounding.GroundingText;
import io.querysmith.engine.model.GenerationDefaults;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.model.Passage;
import io.querysmith.engine.sampling.Decoding;
import io.querysmith.engine.sampling.GrammarGuides;
import io.querysmith.engine.sampling.Guide;
import io.querysmith.engine.sampling.ReasoningGuide;
import io.querysmith.engine.sampling.Sampler;
import io.querysmith.engine.sampling.SamplingRequest;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;

/** How answers to a skill are sampled. Points and boxes are held to their form, so even an untrained model gives some. */
record SkillDecoding(PosedSkill posed, SkillCall.Settings settings) {
    /** Enough for the longest box, a byte at a time. */
    private static final int TOKENS_FOR_A_PLACE = 40;

    SamplingRequest request(int samples) {
        LanguageModel model = posed.model();
        Passage begun = posed.begun();
        int wanted = requireNonNullElse(settings.maxTokens(), (settings.maxObjects() + 1) * TOKENS_FOR_A_PLACE);
        int tokens = Math.max(
                1, Math.min(wanted, model.contextLength() - begun.tokens().size()));
        var request = new SamplingRequest(
                begun,
                samples,
                new SamplingRequest.Ending(tokens, List.of(posed.format().stop()), true),
                decoding(),
                requireNonNullElse(settings.seed(), ThreadLocalRandom.current().nextLong()),
                guide(tokens),
                0,
                0);
        Sampler.check(model, request);
        return request;
    }

    /** A query has the model's own defaults, as a chat does. They would be unfair to coordinates. */
    private Decoding decoding() {
        GenerationDefaults own = posed.prompt().kind() == SkillPrompt.Kind.QUERY
                ? posed.model().generationDefaults()
                : new GenerationDefaults(null, null, null, null);
        return new Decoding(
                new Decoding.Penalties(requireNonNullElse(own.repetitionPenalty(), 1.0), 0, 0, Map.of()),
                settings.temperature(),
                new Decoding.Filters(Math.max(0, requireNonNullElse(own.topK(), 0)), settings.topP(), 0, 1),
                Optional.empty());
    }

    private Supplier<Guide> guide(int tokens) {
        return switch (posed.prompt().kind()) {
            case POINT -> following(GroundingText.ruleForPoints(settings.maxObjects()));
            case DETECT -> following(GroundingText.ruleForBoxes(settings.maxObjects()));
            case QUERY -> posed.prompt().reasoning() ? reasoningWithin(tokens) : SamplingRequest.UNGUIDED;
        };
    }

    /** A quarter of the tokens is kept for the answer. */
    private Supplier<Guide> reasoningWithin(int tokens) {
        String closing = posed.closing();
        int budget = tokens * 3 / 4 - posed.format().encode(closing).size();
        return ReasoningGuide.before(SamplingRequest.UNGUIDED, posed.model(), closing, budget);
    }

    private Supplier<Guide> following(Rule rule) {
        return new GrammarGuides(posed.model(), rule, posed.format().endTokens());
    }
}
