package io.querysmith.rollout.policy;

import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.Step;
import io.querysmith.contracts.search.SearchResult;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a policy did, and why it could not do as it meant to, if so. */
public record Attempt(List<Step> steps, @Nullable String problem) {

    static Attempt of(@Nullable Reply reply, SearchResult search) {
        return new Attempt(List.of(Step.searched(reply, search)), null);
    }
}
