package io.querysmith.contracts.run;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A prompt and what was written after it: one turn that can be trained on.
 *
 * @param tokens the ids as they were sampled, since encoding the text again may split it differently; absent where no
 *     model wrote the reply, or its server does not give ids
 */
public record Reply(
        String prompt, String completion, @Nullable Tokens tokens) {

    /** The completion's ids include the token that ended it. */
    public record Tokens(List<Integer> prompt, List<Integer> completion) {}
}
