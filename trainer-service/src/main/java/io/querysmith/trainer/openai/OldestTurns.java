package io.querysmith.trainer.openai;

import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.chat.Prompt;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Shortens a conversation from its beginning. A turn is a user's message and all that follows it up to the next. */
final class OldestTurns {
    private OldestTurns() {}

    /** Drops the fewest turns, and then if need be the system prompt. The last turn stays. */
    static Prompt.Chat dropped(Prompt.Chat chat, int mostTokens, Function<Prompt.Chat, Integer> tokensOf) {
        List<Message> messages = chat.messages();
        int system = (int) messages.stream()
                .takeWhile(each -> each.role() == Message.Role.SYSTEM)
                .count();
        int[] starts = IntStream.rangeClosed(system, messages.size())
                .filter(place -> place == system
                        || (place < messages.size() && messages.get(place).role() == Message.Role.USER))
                .toArray();
        IntFunction<Prompt.Chat> without = turns -> {
            List<Message> lead =
                    turns < starts.length ? messages.subList(0, system) : List.of(Message.of(Message.Role.SYSTEM, ""));
            List<Message> rest = messages.subList(starts[Math.min(turns, starts.length - 1)], messages.size());
            return new Prompt.Chat(Stream.concat(lead.stream(), rest.stream()).toList(), chat.tools());
        };
        int shortest = tokensOf.apply(without.apply(starts.length));
        BadRequest.require(
                shortest <= mostTokens,
                "prompt_truncate_len",
                "at least %d, which the last turn takes".formatted(shortest));
        int tooFew = -1;
        int enough = starts.length;
        while (enough - tooFew > 1) {
            int middle = (tooFew + enough) / 2;
            if (tokensOf.apply(without.apply(middle)) <= mostTokens) {
                enough = middle;
            } else {
                tooFew = middle;
            }
        }
        return without.apply(enough);
    }
}
