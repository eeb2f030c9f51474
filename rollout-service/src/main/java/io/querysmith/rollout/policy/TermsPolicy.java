package io.querysmith.rollout.policy;

import static java.util.stream.Collectors.joining;

import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.Step;
import io.querysmith.contracts.search.Query;
import io.querysmith.contracts.search.SearchResult;
import io.querysmith.rollout.sampler.PromptTooLongException;
import io.querysmith.rollout.sampler.Sampler;
import java.util.List;

/**
 * The policy for small base models: after the question and a cue, the model writes a line of search words. This is
 * the only place where that prompt is made, so collecting, training and evaluating cannot disagree on it.
 */
final class TermsPolicy {
    private static final String CUE = "\nSearch:";
    private static final String END_OF_WORDS = "\n";

    private final Sampler sampler;

    TermsPolicy(Sampler sampler) {
        this.sampler = sampler;
    }

    Attempt sample(String question, Policy.Terms policy, long seed, Searcher searcher) {
        Reply reply;
        try {
            reply = sampler.complete(
                    new Sampler.Request(policy.model(), prompt(question), policy.sampling(), END_OF_WORDS, seed));
        } catch (PromptTooLongException e) {
            Step asTyped = new Step(null, searcher.search(new Query.Text(question)));
            return new Attempt(List.of(asTyped), "Too long for the model, so searched as typed. " + e.getMessage());
        }
        return Attempt.of(reply, searcher.search(new Query.Text(policy.mode().query(question, reply.completion()))));
    }

    /** Gives hindsight's words as the reply that the model should have written. */
    static Attempt inHindsight(String question, Policy.Hindsight policy, Searcher searcher) {
        SearchResult result = searcher.search(new Query.Hindsight(question, policy.goldPage(), policy.mode()));
        // A leading space belongs to its word's token, so it opens the reply and does not end the cue.
        String words = result.words().stream().map(word -> " " + word).collect(joining());
        return Attempt.of(new Reply(prompt(question), words, null), result);
    }

    private static String prompt(String question) {
        return question + CUE;
    }
}
