package io.querysmith.contracts.run;

import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.json.WireName;
import io.querysmith.contracts.search.Hit;
import io.querysmith.contracts.search.SearchResult;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a policy did. A turn with several tool calls has a step for each.
 *
 * @param turn counts from 1
 * @param reply the model's, on the first step of its turn; a baseline writes nothing
 * @param search absent unless a query was run
 * @param flaw what was wrong with the model's output, if anything
 * @param droppedPages pages that were taken out of the context to make room for this turn
 */
public record Step(
        int turn,
        Action action,
        @Nullable Reply reply,
        @Nullable String reasoning,
        @Nullable SearchResult search,
        @Nullable Answer answer,
        @Nullable String flaw,
        List<PageRef> droppedPages) {

    /** The only step of a policy that searches once. */
    public static Step searched(@Nullable Reply reply, SearchResult search) {
        return new Step(1, Action.SEARCH, reply, null, search, null, null, List.of());
    }

    /**
     * The step by which a policy is judged and served: its first search that found anything, or else its first search.
     * That is the first that a user could be shown, and choosing among later ones would take the labels.
     */
    public static Optional<Step> decisive(List<Step> steps) {
        return steps.stream()
                .filter(step -> !step.hits().isEmpty())
                .findFirst()
                .or(() -> steps.stream().filter(step -> step.search() != null).findFirst());
    }

    public List<Hit> hits() {
        return search == null ? List.of() : search.hits();
    }

    public Step keepingHits(int count) {
        return new Step(
                turn, action, reply, reasoning, search == null ? null : search.top(count), answer, flaw, droppedPages);
    }

    public Step with(@Nullable Reply otherReply) {
        return new Step(turn, action, otherReply, reasoning, search, answer, flaw, droppedPages);
    }

    /** What the model set out to do. */
    public enum Action implements WireName {
        SEARCH,
        ANSWER,
        /** It wrote text, where a search or an answer was due. */
        TEXT_RESPONSE,
        /** It called a tool that does not exist. */
        UNKNOWN
    }
}
