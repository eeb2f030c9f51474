package io.querysmith.rollout.policy;

import io.querysmith.contracts.Ids;
import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.chat.Prompt;
import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.Step;
import io.querysmith.contracts.search.Hit;
import io.querysmith.kit.model.RequestFailedException;
import io.querysmith.rollout.sampler.Sampler;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The loop of turns for one question. Whatever goes wrong with a reply, the steps so far are kept. */
final class Agent {
    private final Policy.Agent policy;
    private final Protocol protocol;
    private final long seed;
    private final Conversation conversation;
    private final List<Step> steps = new ArrayList<>();
    private Duration timeLeft;

    Agent(Policy.Agent policy, Protocol protocol, long seed) {
        this.policy = policy;
        this.protocol = protocol;
        this.seed = seed;
        this.conversation = new Conversation(policy.pixels());
        this.timeLeft = Duration.ofSeconds(policy.limits().timeoutSeconds());
        if (policy.limits().systemPrompt()) {
            conversation.add(Message.of(Message.Role.SYSTEM, protocol.instructions()));
        }
        conversation.add(Message.of(Message.Role.USER, protocol.opening()));
    }

    /** The first turn of a model that searches for {@code query}. */
    Reply firstTurn(String query) {
        return new Reply(prompt(), protocol.searching(query), null);
    }

    /** The turns of a model that searches for {@code query} and, if it is then shown the page, gives the answer. */
    Attempt demonstrate(String query, PageRef page, Message answer) {
        takeTurn(saying(protocol.searching(query)), 1, false);
        List<PageRef> found = steps.getFirst().hits().stream()
                .limit(policy.limits().topK())
                .map(Hit::ref)
                .toList();
        if (found.contains(page)) {
            takeTurn(saying(answer), 2, policy.limits().maxTurns() == 2);
            if (steps.getLast().droppedPages().contains(page)) {
                steps.removeLast();
            }
        }
        return new Attempt(steps, null);
    }

    /** Takes turns until the protocol ends them, or one has a step that is enough for the caller. */
    Attempt run(Sampler sampler, Predicate<Step> isEnough) {
        int turns = policy.limits().maxTurns();
        try {
            for (int turn = 1; turn <= turns; turn++) {
                if (takeTurn(sampler, turn, turn == turns) || steps.stream().anyMatch(isEnough)) {
                    return new Attempt(steps, null);
                }
            }
            return new Attempt(steps, protocol.outOfTurns(turns).orElse(null));
        } catch (RequestFailedException e) {
            return new Attempt(steps, e.getMessage());
        }
    }

    private boolean takeTurn(Sampler sampler, int turn, boolean isLast) {
        String forcedTool = isLast ? protocol.insist(conversation).orElse(null) : null;
        List<PageRef> dropped =
                new ArrayList<>(conversation.fitInto(policy.limits().contextTokens()));
        Sampler.Sampled sampled = ask(sampler, turn, forcedTool, dropped);
        Reply reply = sampled.reply();
        String reasoning = Reasoning.of(reply.message()).orElse(null);
        List<Move> moves = protocol.act(sampled, conversation, isLast);
        for (int i = 0; i < moves.size(); i++) {
            Move move = moves.get(i);
            boolean first = i == 0;
            steps.add(new Step(
                    turn,
                    move.action(),
                    first ? reply : null,
                    reasoning,
                    move.search(),
                    move.answer(),
                    move.flaw(),
                    first ? dropped : List.of()));
        }
        return protocol.ends(moves.getLast());
    }

    /** Only the server knows a prompt's true size, so pages are also dropped whenever it finds one too long. */
    private Sampler.Sampled ask(Sampler sampler, int turn, @Nullable String forcedTool, List<PageRef> dropped) {
        if (!timeLeft.isPositive()) {
            throw new RequestFailedException.TimedOut();
        }
        try {
            Sampler.Sampled sampled = sampler.complete(new Sampler.Request(
                    policy.model(), prompt(), policy.sampling(), Ids.seed(seed, turn), null, forcedTool, timeLeft));
            timeLeft = timeLeft.minus(sampled.took());
            return sampled;
        } catch (RequestFailedException.PromptTooLong e) {
            dropped.add(conversation.dropOldestPage().orElseThrow(() -> e));
            return ask(sampler, turn, forcedTool, dropped);
        } catch (RequestFailedException e) {
            if (forcedTool == null || e instanceof RequestFailedException.TimedOut) {
                throw e;
            }
            // Not every server can force a tool, and the demand is in the conversation as well.
            return ask(sampler, turn, null, dropped);
        }
    }

    private static Sampler saying(Message message) {
        return (request, _) ->
                List.of(new Sampler.Sampled(new Reply(request.prompt(), message, null), false, Duration.ZERO));
    }

    private Prompt prompt() {
        return new Prompt.Chat(conversation.messages(), protocol.tools());
    }
}
