package io.querysmith.formats.training;

import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.chat.Prompt;
import io.querysmith.contracts.run.Reply;
import io.querysmith.formats.text.Location;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One conversation of a tuning job's file, up to the last turn that it teaches.
 *
 * @param turnWeights how much each of the assistant's turns counts, the reply being the last
 * @param rejected the worse reply of a preference pair
 */
public record ChatRow(
        Location location,
        Reply reply,
        List<Double> turnWeights,
        @Nullable Message rejected) {
    /** Empty if every turn has the weight 0. */
    static Optional<ChatRow> teaching(Location location, Prompt.Chat whole, List<Double> weights) {
        List<Message> messages = whole.messages();
        List<Integer> turns = assistantTurns(messages);
        if (turns.isEmpty()) {
            throw location.problem("'messages' has no message of the assistant, and so nothing to teach.");
        }
        if (turns.getFirst() == 0 && weights.getFirst() > 0) {
            throw location.problem("'messages' begins with the assistant's. Put a message before it.");
        }
        turns.forEach(place -> requireText(location, messages.get(place)));
        return IntStream.range(0, turns.size())
                .filter(turn -> weights.get(turn) > 0)
                .boxed()
                .max(Comparator.naturalOrder())
                .map(last -> new ChatRow(
                        location,
                        new Reply(
                                new Prompt.Chat(List.copyOf(messages.subList(0, turns.get(last))), whole.tools()),
                                messages.get(turns.get(last)),
                                null),
                        List.copyOf(weights.subList(0, last + 1)),
                        null));
    }

    static ChatRow preferring(Location location, Prompt.Chat prompt, Message chosen, Message rejected) {
        if (prompt.messages().getLast().role() == Message.Role.ASSISTANT) {
            throw location.problem("the messages before the two replies must not end with the assistant's.");
        }
        for (Message reply : List.of(chosen, rejected)) {
            if (reply.role() != Message.Role.ASSISTANT) {
                throw location.problem("both replies must have the role 'assistant'.");
            }
            requireText(location, reply);
        }
        return new ChatRow(location, new Reply(prompt, chosen, null), List.of(), rejected);
    }

    /** The places of the assistant's messages. */
    static List<Integer> assistantTurns(List<Message> messages) {
        return IntStream.range(0, messages.size())
                .filter(place -> messages.get(place).role() == Message.Role.ASSISTANT)
                .boxed()
                .toList();
    }

    /** What the user first said. */
    public String question() {
        return ((Prompt.Chat) reply.prompt())
                .messages().stream()
                        .filter(message -> message.role() == Message.Role.USER)
                        .map(Message::text)
                        .findFirst()
                        .orElse("");
    }

    private static void requireText(Location location, Message reply) {
        if (reply.showsImage()) {
            throw location.problem("the assistant's reply holds an image, and a model writes only text.");
        }
    }
}
