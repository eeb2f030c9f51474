package io.querysmith.rollout.policy;

import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.chat.Tool;
import io.querysmith.rollout.sampler.Sampler;
import java.util.List;
import java.util.Optional;

/** How an agent and its model talk about one question. It alone words the prompts, for every purpose. */
interface Protocol {

    String instructions();

    String opening();

    List<Tool> tools();

    /** Prepares the last turn, and names the tool that the model must then call, if any. */
    Optional<String> insist(Conversation conversation);

    /** Does what the model said, and tells it what came of that. */
    List<Move> act(Sampler.Sampled turn, Conversation conversation, boolean isLastTurn);

    boolean ends(Move move);

    /** What is wrong with running out of turns, unless that is just a miss. */
    Optional<String> outOfTurns(int turns);

    /** What a model says to search for {@code query}. */
    Message searching(String query);
}
