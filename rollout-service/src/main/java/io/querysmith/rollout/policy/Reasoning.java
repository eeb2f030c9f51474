package io.querysmith.rollout.policy;

import io.querysmith.contracts.chat.Message;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells a model's reasoning from what it says. */
final class Reasoning {
    private static final String OPEN = "<think>";
    private static final String CLOSE = "</think>";
    private static final Pattern LABELLED = Pattern.compile("(?is)\\b(?:reasoning|thinking):(.*?)(?:\\n\\s*\\n|$)");

    private Reasoning() {}

    /** From the server's own field, or else from tags, or else from a labelled paragraph. */
    static Optional<String> of(Message message) {
        String text = message.text();
        Matcher labelled = LABELLED.matcher(text);
        return Stream.of(
                        Objects.toString(message.reasoningContent(), ""),
                        tagged(text),
                        labelled.find() ? labelled.group(1) : "")
                .map(String::strip)
                .filter(Predicate.not(String::isEmpty))
                .findFirst();
    }

    /** The text without its tagged reasoning, in which a query or an answer is only being considered. */
    static String without(String text) {
        int close = text.indexOf(CLOSE);
        int open = text.indexOf(OPEN);
        String before = open >= 0 && (close < 0 || open < close) ? text.substring(0, open) : "";
        if (close < 0) {
            return (open < 0 ? text : before).strip();
        }
        return (before + text.substring(close + CLOSE.length())).strip();
    }

    /** A chat template may have written the opening tag itself. */
    private static String tagged(String text) {
        int close = text.indexOf(CLOSE);
        int open = text.lastIndexOf(OPEN, close);
        return close < 0 ? "" : text.substring(open < 0 ? 0 : open + OPEN.length(), close);
    }
}
