package io.querysmith.contracts.run;

import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.chat.Prompt;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A prompt and what was written after it: one turn that can be trained on.
 *
 * @param message the assistant's; after a text prompt it has text alone
 * @param tokens the ids as they were sampled, since encoding the text again may split it differently; absent where no
 *     model wrote the reply, or its server does not give ids
 */
public record Reply(
        Prompt prompt, Message message, @Nullable Tokens tokens) {

    public static Reply ofText(String prompt, String completion, @Nullable Tokens tokens) {
        return new Reply(new Prompt.Text(prompt), Message.of(Message.Role.ASSISTANT, completion), tokens);
    }

    public boolean sawImage() {
        return prompt instanceof Prompt.Chat chat && chat.messages().stream().anyMatch(Message::showsImage);
    }

    public Reply withoutTokens() {
        return new Reply(prompt, message, null);
    }

    /**
     * What was read and sampled.
     *
     * @param completion includes the token that ended it
     * @param logprobs of the completion's tokens, if the server gave them
     */
    public record Tokens(
            List<Integer> prompt,
            List<Integer> completion,
            @Nullable List<Float> logprobs) {
        public Tokens(List<Integer> prompt, List<Integer> completion) {
            this(prompt, completion, null);
        }
    }
}
