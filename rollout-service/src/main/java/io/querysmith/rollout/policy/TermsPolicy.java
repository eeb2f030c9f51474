package io.querysmith.rollout.policy;

import static java.util.stream.Collectors.joining;

import io.querysmith.contracts.chat.Prompt;
import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.Step;
import io.querysmith.contracts.search.Query;
import io.querysmith.contracts.search.SearchResult;
import io.querysmith.kit.model.RequestFailedException;
import io.querysmith.rollout.sampler.Sampler;
import java.util.List;

/**
 * The policy for small base models: after the question and a cue, the model writes a line of search words. This is
 * the only place where that prompt is made, so collecting, training and evaluating cannot disagree on it.
 */
final class TermsPolicy {
    private static final String CUE = "\nSearch:";
    private static final String END_OF_WORDS = "\n";

    private TermsPolicy() {}

    static Attempt sample(String question, Policy.Terms policy, long seed, Sampler sampler, Searcher searcher) {
        Reply reply;
        try {
            reply = sampler.complete(request(question, policy, seed)).reply();
        } catch (RequestFailedException e) {
            return new Attempt(List.of(Step.searched(null, searcher.search(new Query.Text(question)))), asTyped(e));
        }
        String query = policy.mode().query(question, reply.message().text());
        return Attempt.of(reply, searcher.search(policy.knownWords() ? new Query.Known(query) : new Query.Text(query)));
    }

    /** A lone sample is kept as the step's reply, so that it can be learnt from. */
    static Attempt vote(String question, Policy.Voting policy, long seed, Sampler sampler, Searcher searcher) {
        List<Reply> replies;
        try {
            replies = sampler.complete(request(question, policy.voter(), seed), policy.samples()).stream()
                    .map(Sampler.Sampled::reply)
                    .toList();
        } catch (RequestFailedException e) {
            return new Attempt(WeightedSteps.of(question, List.of(), policy, searcher), asTyped(e));
        }
        List<Step> steps = WeightedSteps.of(
                question, replies.stream().map(reply -> reply.message().text()).toList(), policy, searcher);
        return new Attempt(
                replies.size() == 1 && steps.size() == 1
                        ? List.of(steps.getFirst().with(replies.getFirst()))
                        : steps,
                null);
    }

    private static Sampler.Request request(String question, Policy.Terms policy, long seed) {
        return new Sampler.Request(
                policy.model(), new Prompt.Text(prompt(question)), policy.sampling(), seed, END_OF_WORDS, null, null);
    }

    private static String asTyped(RequestFailedException cause) {
        return "It was searched as typed. " + cause.getMessage();
    }

    /** Gives hindsight's words as the reply that the model should have written. */
    static Attempt inHindsight(String question, Policy.Terms pupil, PageRef goldPage, Searcher searcher) {
        SearchResult result = searcher.search(new Query.Hindsight(question, goldPage, pupil.mode()));
        // A leading space belongs to its word's token, so it opens the reply and does not end the cue.
        String words = result.words().stream().map(word -> " " + word).collect(joining());
        return Attempt.of(words.isEmpty() ? null : Reply.ofText(prompt(question), words, null), result);
    }

    private static String prompt(String question) {
        return question + CUE;
    }
}
