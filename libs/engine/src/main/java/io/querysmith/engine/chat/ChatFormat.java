package io.querysmith.engine.chat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;

/**
 * How one model's conversations are written and read, for sampling and training alike. Nothing here knows a model
 * family: how a turn ends and how a call looks are learned by rendering examples.
 *
 * <p>Text that it returns is tokenised with {@link #encode}, which keeps users' text apart from control tokens. Every
 * method may throw a {@link ChatTemplateException}.
 */
public final class ChatFormat {
    public static final String THINKING_SWITCH = "enable_thinking";
    private static final String MARKER_OPENING = "<|";
    private static final String SAMPLE = ReplyForms.SAMPLE;
    private static final Conversation QUESTION =
            new Conversation(List.of(Conversation.message("user", "?")), List.of());

    private final ChatTemplate template;
    private final ControlTokens controls;
    private final boolean knowsTools;
    private final String endMarker;
    private final List<Integer> endTokens;
    private final boolean reasons;

    /** Reads the folder's template. A folder without one gets ChatML. */
    public ChatFormat(Path folder, ControlTokens controls) {
        this.template = ChatTemplate.in(folder);
        this.controls = controls;
        this.knowsTools = showsTools(template);
        ObjectNode answer = Conversation.message("assistant", SAMPLE).put("reasoning_content", "!");
        String answered = template.render(QUESTION.followedBy(answer), false);
        this.endMarker = endMarkerIn(answered, controls);
        this.endTokens = List.copyOf(controls.encode(endMarker));
        this.reasons = answered.contains(ReplyParser.THINK_END) || opensThought(template.render(QUESTION, true));
    }

    /** The conversation, up to where the assistant's next reply begins. */
    public String prompt(Conversation conversation) {
        String prompt = render(conversation, true);
        conversation.options().forEachEntry((name, value) -> requireHonoured(name, value, prompt));
        return prompt;
    }

    /**
     * What the model has to write after {@link #prompt} to give this reply, up to the end marker. The reply is rendered
     * as the last turn, since templates such as Qwen3's drop the reasoning of earlier ones.
     */
    public String reply(Conversation conversation, JsonNode message) {
        String whole = render(conversation.followedBy(message), false);
        int start = startOfReply(conversation, whole);
        int end = whole.lastIndexOf(endMarker);
        if (end < start) {
            throw new ChatTemplateException("does not end this reply with " + endMarker);
        }
        return whole.substring(start, end);
    }

    /** What closes the assistant's turn. It is several tokens to a model that was never taught to chat. */
    public String endMarker() {
        return endMarker;
    }

    /** The tokens of the {@link #endMarker}. */
    public List<Integer> endTokens() {
        return endTokens;
    }

    /** Where a sampled reply ends. A model that has to spell ChatML's marker out often gets the rest of it wrong. */
    public String stop() {
        return endMarker.startsWith(MARKER_OPENING) && endTokens.size() > 1 ? MARKER_OPENING : endMarker;
    }

    public List<Integer> encode(String rendered) {
        return controls.encode(rendered);
    }

    /** Whatever in the text spells a control token stays text. */
    public List<Integer> encodeAsText(String text) {
        return controls.encode(controls.disarm(text));
    }

    public ReplyForms forms(Conversation conversation) {
        return new ReplyForms(message -> reply(conversation, message));
    }

    /** How the model calls tools. */
    public CallSyntax callSyntax() {
        String opening = forms(withSampleTool()).call().beforeName();
        if (opening.contains(ReplyParser.CALL)) {
            return CallSyntax.TAGGED;
        }
        if (opening.strip().startsWith("{")) {
            return CallSyntax.BARE;
        }
        throw ReplyForms.unreadableCalls();
    }

    /** Reasoning is told apart only if the template knows of it. To other models {@code <think>} is content. */
    public ReplyParser parser(String prompt, CallSyntax calls) {
        ReplyParser.Thinking own = reasons ? ReplyParser.Thinking.OPTIONAL : ReplyParser.Thinking.NEVER;
        return new ReplyParser(opensThought(prompt) ? ReplyParser.Thinking.BEGUN : own, calls);
    }

    private String render(Conversation conversation, boolean withGenerationPrompt) {
        // Arguments are read first, since their JSON can spell a control token with escapes.
        Conversation readable =
                knowsTools ? conversation.withEachMessage(CallJson::withArgumentsRead) : PlainChat.of(conversation);
        Conversation disarmed = controls.disarm(readable);
        return withoutEmptySystemTurn(disarmed, template.render(disarmed, withGenerationPrompt));
    }

    /** An empty system message asks for no system prompt at all, not even the template's own. */
    private String withoutEmptySystemTurn(Conversation conversation, String rendered) {
        JsonNode first = conversation.messages().getFirst();
        if (!first.equals(Conversation.message("system", ""))
                || !conversation.tools().isEmpty()) {
            return rendered;
        }
        String turn = template.render(new Conversation(List.of(first), List.of(), conversation.options()), false);
        if (!rendered.startsWith(turn) || rendered.equals(turn)) {
            return rendered;
        }
        // What comes before the token that opens a turn is the model's first token, and stays.
        int opened = controls.at(rendered, turn.length()).map(turn::indexOf).orElse(0);
        return turn.substring(0, Math.max(0, opened)) + rendered.substring(turn.length());
    }

    private int startOfReply(Conversation conversation, String whole) {
        String prompt = render(conversation, true);
        if (whole.startsWith(prompt)) {
            return prompt.length();
        }
        // The template has rewritten an earlier turn, so the reply is found by the header before it.
        String history = render(conversation, false);
        String header = prompt.startsWith(history) ? prompt.substring(history.length()) : "";
        if (header.isEmpty() || !whole.contains(header)) {
            throw new ChatTemplateException("writes a finished reply in a way that does not go on from its own prompt");
        }
        return whole.lastIndexOf(header) + header.length();
    }

    /** A model that has no switch for thinking may already do as it is asked. */
    private void requireHonoured(String option, JsonNode value, String prompt) {
        if (!option.equals(THINKING_SWITCH)) {
            if (!template.takes(option)) {
                throw new UnusableOptionException("has no option '%s'".formatted(option));
            }
        } else if (!value.isBoolean()) {
            throw new UnusableOptionException("takes true or false for '%s'".formatted(option));
        } else if (!template.takes(option) && value.asBoolean() != opensThought(prompt)) {
            throw new UnusableOptionException("cannot turn thinking %s: it has no option '%s'"
                    .formatted(value.asBoolean() ? "on" : "off", option));
        }
    }

    private static boolean opensThought(String prompt) {
        return prompt.stripTrailing().endsWith(ReplyParser.THINK);
    }

    private static Conversation withSampleTool() {
        ObjectNode tool = JsonNodeFactory.instance.objectNode().put("type", "function");
        ObjectNode function = tool.putObject("function").put("name", SAMPLE).put("description", "");
        function.putObject("parameters").put("type", "object").putObject("properties");
        return new Conversation(QUESTION.messages(), List.of(tool));
    }

    private static boolean showsTools(ChatTemplate template) {
        try {
            return template.render(withSampleTool(), true).contains(SAMPLE);
        } catch (ChatTemplateException _) {
            return false;
        }
    }

    private static String endMarkerIn(String answered, ControlTokens controls) {
        int answer = answered.lastIndexOf(SAMPLE);
        String rest =
                answer < 0 ? "" : answered.substring(answer + SAMPLE.length()).strip();
        if (rest.isEmpty()) {
            throw new ChatTemplateException("does not write a reply and then a marker that ends it");
        }
        return controls.at(rest, 0).orElseGet(() -> rest.lines().findFirst().orElseThrow());
    }
}
