package io.querysmith.trainer.openai;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.chat.Prompt;
import io.querysmith.engine.chat.ChatFormat;
import io.querysmith.engine.chat.ControlTokens;
import io.querysmith.engine.chat.UnusableOptionException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The fields of a chat request that decide whether the model reasons, for how long, and what it sees of its past. */
@JsonIgnoreProperties(ignoreUnknown = true)
record ReasoningOptions(
        @Nullable JsonNode reasoningEffort,
        @Nullable Thinking thinking,
        @Nullable Boolean reasoning,
        @Nullable Boolean enableThinking,
        @Nullable Integer thinkingBudget,
        @Nullable History reasoningHistory) {
    static final int UNLIMITED = Integer.MAX_VALUE;

    private static final int LEAST_THINKING_BUDGET = 1024;
    private static final Map<String, Integer> BUDGETS =
            Map.of("none", 0, "false", 0, "low", 1024, "medium", 4096, "high", UNLIMITED, "true", UNLIMITED);

    record Thinking(Switch type, @Nullable Integer budgetTokens) {
        int budget() {
            int tokens = requireNonNullElse(budgetTokens, UNLIMITED);
            BadRequest.require(
                    tokens >= LEAST_THINKING_BUDGET, "thinking.budget_tokens", "at least " + LEAST_THINKING_BUDGET);
            return type == Switch.ENABLED ? tokens : 0;
        }
    }

    enum Switch {
        ENABLED,
        DISABLED
    }

    /** Whose reasoning stays in the prompt: no message's, that of those after the user's last, or that of all. */
    enum History {
        DISABLED,
        INTERLEAVED,
        PRESERVED
    }

    /** The most tokens of reasoning; absent if it is left to the model. */
    OptionalInt budget() {
        List<String> given = givenFields();
        if (given.isEmpty()) {
            return OptionalInt.empty();
        }
        BadRequest.require(given.size() == 1, given.getLast(), "left out if '%s' is given".formatted(given.getFirst()));
        if (thinking != null) {
            return OptionalInt.of(thinking.budget());
        }
        return OptionalInt.of(reasoningEffort == null ? switchedBudget() : budgetOf(reasoningEffort));
    }

    /** Each vendor has a field of its own for the same thing. */
    private List<String> givenFields() {
        return Stream.of(
                        Map.entry("reasoning_effort", reasoningEffort != null),
                        Map.entry("thinking", thinking != null),
                        Map.entry("reasoning", reasoning != null),
                        Map.entry("enable_thinking", enableThinking != null || thinkingBudget != null))
                .filter(Map.Entry::getValue)
                .map(Map.Entry::getKey)
                .toList();
    }

    private int switchedBudget() {
        int tokens = requireNonNullElse(thinkingBudget, UNLIMITED);
        BadRequest.require(tokens > 0, "thinking_budget", "at least 1");
        return requireNonNullElse(reasoning, requireNonNullElse(enableThinking, true)) ? tokens : 0;
    }

    private static int budgetOf(JsonNode effort) {
        int tokens = effort.isInt() ? effort.asInt() : BUDGETS.getOrDefault(effort.asText(), -1);
        BadRequest.require(
                tokens >= 0, "reasoning_effort", "none, low, medium, high, true, false or a number of tokens");
        return tokens;
    }

    private String field() {
        return givenFields().getFirst();
    }

    /** The template's variables, with its switch for thinking set as asked. */
    ObjectNode addTo(ObjectNode given) {
        ObjectNode variables = given.deepCopy();
        budget().ifPresent(tokens -> {
            JsonNode other = variables.replace(ChatFormat.THINKING_SWITCH, BooleanNode.valueOf(tokens > 0));
            BadRequest.require(other == null, field(), "left out if 'chat_template_kwargs' has 'enable_thinking'");
        });
        return variables;
    }

    Prompt.Chat withHistoryAsAsked(Prompt.Chat chat) {
        List<Message> messages = new ArrayList<>(chat.messages());
        int forgotten = switch (requireNonNullElse(reasoningHistory, History.PRESERVED)) {
            case DISABLED -> messages.size();
            case INTERLEAVED ->
                Math.max(0, messages.stream().map(Message::role).toList().lastIndexOf(Message.Role.USER));
            case PRESERVED -> 0;
        };
        messages.subList(0, forgotten)
                .replaceAll(
                        each -> new Message(each.role(), each.content(), null, each.toolCalls(), each.toolCallId()));
        return new Prompt.Chat(messages, chat.tools());
    }

    /** Renders a prompt, and refuses it if the template has not done as these options ask. */
    String honoured(Prompt.Chat chat, Supplier<String> render) {
        String prompt;
        try {
            prompt = render.get();
        } catch (UnusableOptionException e) {
            throw BadRequest.ofPrompt(budget().isPresent() ? field() : "chat_template_kwargs", e);
        }
        String readable = ControlTokens.withoutSeams(prompt);
        BadRequest.require(
                reasoningHistory == null
                        || chat.messages().stream()
                                .allMatch(each -> readable.contains(requireNonNullElse(each.reasoningContent(), "")
                                        .strip())),
                "reasoning_history",
                "one that drops more: this model's template has no place for some of the reasoning");
        return prompt;
    }
}
