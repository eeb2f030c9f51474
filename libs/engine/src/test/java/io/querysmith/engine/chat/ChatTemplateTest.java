package io.querysmith.engine.chat;

import static io.querysmith.engine.chat.Conversation.message;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChatTemplateTest {
    private static final Conversation HELLO = new Conversation(List.of(message("user", " Hi\n")), List.of());
    private static final Conversation EQUIPPED =
            new Conversation(HELLO.messages(), List.of(JsonNodeFactory.instance.objectNode()));

    @TempDir
    Path folder;

    @Test
    void aFileOfItsOwnComesBeforeTheProcessorsAndTheTokenizers() throws IOException {
        assertThat(render(HELLO)).isEqualTo("<|im_start|>user\n Hi\n<|im_end|>\n<|im_start|>assistant\n");
        write("tokenizer_config.json", "{\"chat_template\": \"tokenizer\"}");
        assertThat(render(EQUIPPED)).isEqualTo("tokenizer");
        write("chat_template.json", "{\"chat_template\": \"processor\"}");
        assertThat(render(EQUIPPED)).isEqualTo("processor");
        write("chat_template.jinja", "file\n");
        assertThat(render(EQUIPPED)).isEqualTo("file");
        write("additional_chat_templates/tool_use.jinja", "tools");
        assertThat(render(HELLO) + render(EQUIPPED)).isEqualTo("filetools");
    }

    @Test
    void aListOfTemplatesHasADefaultAndMayHaveOneForTools() throws IOException {
        write("tokenizer_config.json", """
                {"chat_template": [{"name": "tool_use", "template": "tools"}, {"name": "default", "template": "usual"}]}""");
        assertThat(render(HELLO) + render(EQUIPPED)).isEqualTo("usualtools");

        write("tokenizer_config.json", "{\"chat_template\": [{\"name\": \"rag\", \"template\": \"\"}]}");
        assertThatThrownBy(() -> render(HELLO)).hasMessageContaining("none of them is named 'default'");
    }

    @Test
    void specialTokensAreVariablesInEitherFormFromEitherFile() throws IOException {
        write("chat_template.jinja", "{{ bos_token }}{{ eos_token }}{{ pad_token is defined }}");
        write("special_tokens_map.json", "{\"bos_token\": \"<s>\", \"eos_token\": \"old\"}");
        write("tokenizer_config.json", "{\"eos_token\": {\"content\": \"</s>\"}, \"pad_token\": null}");

        assertThat(render(HELLO)).isEqualTo("<s></s>False");
    }

    @Test
    void aTemplateThatIsBrokenOrEndsNoReplyIsRefused() throws IOException {
        var controls = new ControlTokens(List.of(), _ -> List.of());

        write("chat_template.jinja", "{% include 'config.json' %}");
        assertThatThrownBy(() -> new ChatFormat(folder, controls))
                .isInstanceOf(ChatTemplateException.class)
                .hasMessage("The model's chat template cannot be read: the tag 'include' is not supported");
        write("chat_template.jinja", "{{ messages[-1].content }}");
        assertThatThrownBy(() -> new ChatFormat(folder, controls)).hasMessageContaining("a marker that ends it");
    }

    private void write(String file, String content) throws IOException {
        Files.createDirectories(folder.resolve(file).getParent());
        Files.writeString(folder.resolve(file), content);
    }

    private String render(Conversation conversation) {
        return ChatTemplate.in(folder).render(conversation, true);
    }
}
