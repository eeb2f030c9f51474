package io.querysmith.rollout.policy;

import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.search.Query;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.rollout.sampler.Sampler;

/** Runs the policy that a task names. */
public final class Policies {
    private final TermsPolicy terms;

    public Policies(Sampler sampler) {
        this.terms = new TermsPolicy(sampler);
    }

    public Attempt run(QuestionTask task, Searcher searcher) {
        String question = task.question();
        return switch (task.policy()) {
            case Policy.AsTyped _ -> baseline(new Query.Text(question), searcher);
            case Policy.Keywords _ -> baseline(new Query.Text(Keywords.of(question)), searcher);
            case Policy.Rm3 _ -> baseline(new Query.Rm3(question), searcher);
            case Policy.Terms policy -> terms.sample(question, policy, task.seed(), searcher);
            case Policy.Hindsight policy -> TermsPolicy.inHindsight(question, policy, searcher);
        };
    }

    private static Attempt baseline(Query query, Searcher searcher) {
        return Attempt.of(null, searcher.search(query));
    }
}
