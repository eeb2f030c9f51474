package io.querysmith.rollout.policy;

import static java.util.stream.Collectors.joining;

import io.querysmith.contracts.chat.Prompt;
import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.Step;
import io.querysmith.contracts.search.Query;
import io.querysmith.contracts.search.SearchResult;
import io.querysmith.rollout.sampler.RequestFailedException;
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
            reply = sampler.complete(new Sampler.Request(
                            policy.model(),
                            new Prompt.Text(prompt(question)),
                            policy.sampling(),
                            seed,
                            END_OF_WORDS,
                            null,
                            null))
                    .reply();
        } catch (RequestFailedException e) {
            return new Attempt(
                    List.of(Step.searched(null, searcher.search(new Query.Text(question)))),
                    "It was searched as typed. " + e.getMessage());
        }
        return Attempt.of(
                reply,
                searcher.search(new Query.Text(
                        policy.mode().query(question, reply.message().text()))));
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
