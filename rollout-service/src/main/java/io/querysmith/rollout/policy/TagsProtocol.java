package io.querysmith.rollout.policy;

import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.chat.Tool;
import io.querysmith.contracts.run.Step;
import io.querysmith.contracts.search.Query;
import io.querysmith.contracts.search.SearchMode;
import io.querysmith.rollout.sampler.Sampler;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The {@code tags} policy: the model writes queries between tags until one finds something. It never answers. */
record TagsProtocol(String question, SearchMode mode, Searcher searcher) implements Protocol {
    private static final Pattern SEARCH = Pattern.compile("<search>(.*?)</search>", Pattern.DOTALL);

    @Override
    public String instructions() {
        return "Find the page that answers the question. You may reason in <think></think>. Then write one query in <search></search>."
                + (mode == SearchMode.STRICT ? " A page must have every word." : "");
    }

    @Override
    public String opening() {
        return "<question>" + question + "</question>";
    }

    @Override
    public List<Tool> tools() {
        return List.of();
    }

    @Override
    public Optional<String> insist(Conversation conversation) {
        return Optional.empty();
    }

    @Override
    public List<Move> act(Sampler.Sampled turn, Conversation conversation, boolean isLastTurn) {
        Message said = turn.reply().message();
        Matcher tags = SEARCH.matcher(Reasoning.without(said.text()));
        Move move = tags.find() && ModelQueries.isUsable(tags.group(1))
                ? Move.searched(searcher.search(new Query.Text(tags.group(1).strip())))
                : Move.flawed(Step.Action.TEXT_RESPONSE, "There was no query in <search></search>.");
        conversation.add(Message.of(Message.Role.ASSISTANT, said.text()));
        conversation.add(Message.of(
                Message.Role.USER,
                Objects.requireNonNullElse(move.flaw(), "That found nothing.") + " Try again: " + opening()));
        return List.of(move);
    }

    @Override
    public boolean ends(Move move) {
        return move.search() != null && !move.search().hits().isEmpty();
    }

    @Override
    public Optional<String> outOfTurns(int turns) {
        return Optional.empty();
    }

    @Override
    public Message searching(String query) {
        return Message.of(Message.Role.ASSISTANT, "<search>" + query + "</search>");
    }
}
