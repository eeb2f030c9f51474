package io.querysmith.cli.finetune;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A model's reply, with the content of its first {@code <think>} and {@code <search>} elements. */
record TaggedReply(
        String input,
        String reply,
        @Nullable String think,
        @Nullable String search) {
    static TaggedReply of(String input, String reply) {
        return new TaggedReply(input, reply, element("think", reply), element("search", reply));
    }

    String asText() {
        return "Reply:  " + reply + (think == null ? "" : "\nThink:  " + think)
                + (search == null ? "" : "\nSearch: " + search);
    }

    private static @Nullable String element(String tag, String reply) {
        Matcher element = Pattern.compile("<%1$s>(.*?)</%1$s>".formatted(tag), Pattern.DOTALL)
                .matcher(reply);
        return element.find() ? element.group(1).strip() : null;
    }
}
