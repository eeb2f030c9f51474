package io.querysmith.rollout.policy;

import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.Step;
import io.querysmith.contracts.search.Query;
import io.querysmith.contracts.search.SearchResult;
import java.util.List;

/** Searches once with each of a policy's weights, so that trying them all takes the model's samples only once. */
final class WeightedSteps {
    private WeightedSteps() {}

    static List<Step> of(String question, List<String> votes, Policy.Weighing policy, Searcher searcher) {
        return policy.weights().stream()
                .map(weights -> searcher.search(new Query.Weighted(question, votes, weights)))
                // A long question, many times over, would not fit in a record.
                .map(found -> policy.weights().size() > 1
                        ? new SearchResult("", List.of(), found.total(), found.hits())
                        : found)
                .map(found -> Step.searched(null, found))
                .toList();
    }
}
