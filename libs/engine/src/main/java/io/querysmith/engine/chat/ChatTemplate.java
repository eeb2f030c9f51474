package io.querysmith.engine.chat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.querysmith.engine.jinja.JinjaException;
import io.querysmith.engine.jinja.JinjaTemplate;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The Jinja template in a model's folder, rendered as transformers' {@code apply_chat_template} renders it. */
final class ChatTemplate {
    private static final String CHAT_ML = """
            {% for message in messages %}
            {% if message.content is not string %}{{ raise_exception('ChatML has no place for images') }}{% endif %}
            <|im_start|>{{ message.role }}
            {{ message.content }}<|im_end|>
            {% endfor %}
            {% if add_generation_prompt %}
            <|im_start|>assistant
            {% endif %}
            """;

    private final String sources;
    private final JinjaTemplate usual;
    private final JinjaTemplate withTools;
    private final ObjectNode specialTokens;

    private ChatTemplate(String source, Optional<String> toolSource, ObjectNode specialTokens) {
        this.sources = source + toolSource.orElse("");
        this.usual = new JinjaTemplate(source);
        this.withTools = toolSource.map(JinjaTemplate::new).orElse(usual);
        this.specialTokens = specialTokens;
    }

    /** The folder's own template, or ChatML if it has none. */
    static ChatTemplate in(Path folder) {
        TemplateFiles files = TemplateFiles.in(folder);
        if (files.usual().isEmpty() && !files.byName().isEmpty()) {
            throw new ChatTemplateException("is one of several, and none of them is named 'default'");
        }
        try {
            return new ChatTemplate(files.usual().orElse(CHAT_ML), files.withTools(), files.specialTokens());
        } catch (JinjaException e) {
            throw new ChatTemplateException("cannot be read: " + e.getMessage(), e);
        }
    }

    String render(Conversation conversation, boolean withGenerationPrompt) {
        ObjectNode variables = specialTokens.deepCopy().setAll(conversation.options());
        variables.putNull("documents").putNull("tools").put("add_generation_prompt", withGenerationPrompt);
        variables.putArray("messages").addAll(conversation.messages());
        if (!conversation.tools().isEmpty()) {
            variables.putArray("tools").addAll(conversation.tools());
        }
        try {
            return (conversation.tools().isEmpty() ? usual : withTools).render(variables);
        } catch (JinjaException e) {
            throw new ChatTemplateException("fails on this conversation: " + e.getMessage(), e);
        }
    }

    /** Whether a variable of this name could have any effect, and is not one that rendering sets. */
    boolean takes(String option) {
        return !List.of("messages", "tools", "documents", "add_generation_prompt")
                        .contains(option)
                && Pattern.compile("\\b" + Pattern.quote(option) + "\\b")
                        .matcher(sources)
                        .find();
    }
}
