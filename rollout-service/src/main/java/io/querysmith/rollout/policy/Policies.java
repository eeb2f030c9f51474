package io.querysmith.rollout.policy;

import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.run.Finding;
import io.querysmith.contracts.run.Inquiry;
import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.Step;
import io.querysmith.contracts.search.Query;
import io.querysmith.contracts.search.SearchMode;
import io.querysmith.contracts.search.SearchResult;
import io.querysmith.contracts.search.TermsMode;
import io.querysmith.contracts.topic.SearchReply;
import io.querysmith.contracts.topic.SearchRequest;
import io.querysmith.rollout.sampler.Sampler;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Runs the policy that a task names. */
public final class Policies {
    private Policies() {}

    public static Attempt run(Inquiry task, Models models, Searcher searcher) {
        return run(task, models, searcher, _ -> false);
    }

    /** Goes as far as the {@linkplain Step#decisive decisive} search. No later turn follows, so no page is shown. */
    public static Finding find(Inquiry task, Models models, Function<Query, SearchResult> search) {
        Searcher unseen = (query, _) -> new SearchReply.Searched(search.apply(query), List.of());
        Attempt attempt = run(task, models, unseen, step -> !step.hits().isEmpty());
        return new Finding(
                Step.decisive(attempt.steps()).map(Step::search).orElse(SearchResult.NONE), attempt.problem());
    }

    private static Attempt run(Inquiry task, Models models, Searcher searcher, Predicate<Step> isEnough) {
        String question = task.question();
        Sampler sampler = models.sampler();
        return switch (task.policy()) {
            case Policy.AsTyped _ -> baseline(new Query.Text(question), searcher);
            case Policy.Keywords _ -> baseline(new Query.Text(Keywords.of(question)), searcher);
            // Feedback needs first hits, and under strict search a question as typed seldom has any.
            case Policy.Rm3 _ -> baseline(new Query.Rm3(isStrict(task) ? Keywords.of(question) : question), searcher);
            case Policy.Terms policy -> TermsPolicy.sample(question, policy, task.seed(), sampler, searcher);
            case Policy.Weighted policy -> new Attempt(WeightedSteps.of(question, List.of(), policy, searcher), null);
            case Policy.Voting policy -> TermsPolicy.vote(question, policy, task.seed(), sampler, searcher);
            case Policy.Dense policy -> VectorPolicy.alone(question, policy, models.embedder(), searcher);
            case Policy.Hybrid policy -> VectorPolicy.withWords(question, policy, task.seed(), models, searcher);
            case Policy.Agent policy -> agent(task, policy, searcher).run(sampler, isEnough);
            case Policy.Hindsight(Policy.Terms pupil, PageRef gold, var _) ->
                TermsPolicy.inHindsight(question, pupil, gold, searcher);
            case Policy.Hindsight(Policy.Agent pupil, PageRef gold, var answer) ->
                demonstrate(task, pupil, gold, answer, searcher);
        };
    }

    private static Attempt demonstrate(
            Inquiry task, Policy.Agent pupil, PageRef gold, @Nullable List<String> answer, Searcher searcher) {
        String query = String.join(" ", wordsThatStandAlone(task.question(), gold, isStrict(task), searcher));
        if (answer != null && !query.isEmpty()) {
            return agent(task, pupil, searcher).demonstrate(query, gold, ToolsProtocol.answering(answer, gold));
        }
        return Attempt.of(
                query.isEmpty() ? null : agent(task, pupil, searcher).firstTurn(query),
                searcher.search(new Query.Text(query)));
    }

    private static boolean isStrict(Inquiry task) {
        return task.index().mode() == SearchMode.STRICT;
    }

    /** Under strict search they are the question's words that are on the page, if any are, and otherwise the page's own. */
    private static List<String> wordsThatStandAlone(String question, PageRef gold, boolean strict, Searcher searcher) {
        List<String> shared = strict
                ? searcher.search(new Query.Hindsight(question, gold, TermsMode.REWRITE))
                        .words()
                : List.of();
        return shared.isEmpty()
                ? searcher.search(new Query.Hindsight(question, gold, TermsMode.EXPAND))
                        .words()
                : shared;
    }

    private static Agent agent(Inquiry task, Policy.Agent policy, Searcher searcher) {
        Protocol protocol = switch (policy.kind()) {
            case TAGS -> new TagsProtocol(task.question(), task.index().mode(), searcher);
            case TOOLS ->
                new ToolsProtocol(
                        task.question(),
                        task.index().mode(),
                        searcher,
                        new SearchRequest.Show(policy.limits().topK(), policy.documents()));
            case TERMS -> throw new IllegalArgumentException("The terms policy is no agent");
        };
        return new Agent(policy, protocol, task.seed());
    }

    private static Attempt baseline(Query query, Searcher searcher) {
        return Attempt.of(null, searcher.search(query));
    }
}
