package io.querysmith.engine.jinja;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.hubspot.jinjava.interpret.InterpretException;
import com.hubspot.jinjava.tree.Node;
import com.hubspot.jinjava.tree.TagNode;
import java.time.Duration;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A Jinja template from an untrusted source, with the settings and the Python values that transformers gives it. It
 * sees nothing but its variables, and can be rendered by several threads at once.
 */
public final class JinjaTemplate {
    private static final int MAX_SOURCE_LENGTH = 256 * 1024;
    private static final int MAX_MACRO_HEAD = 500;
    private static final Duration MAX_TIME = Duration.ofSeconds(20);
    private static final Set<String> TAGS =
            Set.of("if", "elif", "else", "for", "break", "continue", "set", "macro", "generation");

    private static final String QUOTED = "'(?:[^'\\\\]++|\\\\.)*+'|\"(?:[^\"\\\\]++|\\\\.)*+\"";
    private static final Pattern OPENING = Pattern.compile("\\{[#%{]");
    private static final Pattern TAG = Pattern.compile(
            "\\{#.*?#\\}|\\{%(?:" + QUOTED + "|[^%'\"]|%(?!\\}))*+%\\}|\\{\\{(?:" + QUOTED
                    + "|[^}'\"]|\\}(?!\\}))*+\\}\\}",
            Pattern.DOTALL);
    private static final Pattern SIGN = Pattern.compile("(?<=\\A\\{[{%])[-+]|[-+](?=[%}]\\}\\z)");

    private final Dialect dialect = new Dialect();
    private final Node root;

    /** Throws a {@link JinjaException} if the source is no template. */
    public JinjaTemplate(String source) {
        if (source.length() > MAX_SOURCE_LENGTH) {
            throw new JinjaException("it is longer than %d characters".formatted(MAX_SOURCE_LENGTH));
        }
        root = run(MAX_TIME, rendering -> checked(rendering.parse(withSpaceTrimmed(source))));
    }

    /** Throws a {@link JinjaException} at the first error. */
    public String render(ObjectNode variables) {
        return render(variables, MAX_TIME);
    }

    String render(ObjectNode variables, Duration time) {
        return run(time, rendering -> {
            variables.forEachEntry((name, value) -> rendering.getContext().put(name, Values.of(value)));
            return rendering.render(root);
        });
    }

    private <T> T run(Duration time, Function<Rendering, T> work) {
        try {
            return work.apply(new Rendering(dialect, new Budget(time)));
        } catch (InterpretException e) {
            throw Rendering.explain(e);
        } catch (StackOverflowError _) {
            throw new JinjaException("it nests too deeply");
        }
    }

    private static Node checked(Node node) {
        if (node instanceof TagNode tag && !TAGS.contains(tag.getName())) {
            throw JinjaException.unsupported("the tag '%s'".formatted(tag.getName()));
        }
        // Jinjava reads it with a pattern that takes cubic time.
        if (node instanceof TagNode tag
                && tag.getName().equals("macro")
                && tag.getHelpers().length() > MAX_MACRO_HEAD) {
            throw JinjaException.unsupported("a macro with so long a head");
        }
        node.getChildren().forEach(JinjaTemplate::checked);
        return node;
    }

    /**
     * Applies trim_blocks, lstrip_blocks and the minus signs, and drops comments. Jinjava's own options also strip in
     * the middle of a line, and miss the space after a comment.
     */
    private static String withSpaceTrimmed(String source) {
        String text = source.replaceAll("\r\n?", "\n").replaceFirst("\n\\z", "");
        var trimmed = new StringBuilder();
        Matcher tags = TAG.matcher(text);
        int from = 0;
        for (Matcher opening = OPENING.matcher(text); opening.find(from); ) {
            if (!tags.region(opening.start(), text.length()).lookingAt()) {
                throw new JinjaException("the tag at character %d is not closed".formatted(opening.start()));
            }
            String tag = tags.group();
            String before = text.substring(from, endOfTextBefore(tags, text, from));
            // A brace that has lost the space after it must not be taken for the start of the tag.
            trimmed.append(before.endsWith("{") ? before + "{ '{' }}" : before);
            trimmed.append(tag.startsWith("{#") ? "" : SIGN.matcher(tag).replaceAll(" "));
            from = startOfTextAfter(tags, text);
        }
        return trimmed.append(text, from, text.length()).toString();
    }

    private static int endOfTextBefore(MatchResult tag, String text, int from) {
        char sign = text.charAt(tag.start() + 2);
        int end = tag.start();
        while (end > from && Text.isSpace(text.charAt(end - 1)) && (sign == '-' || text.charAt(end - 1) != '\n')) {
            end--;
        }
        boolean opensLine = end == 0 || text.charAt(end - 1) == '\n';
        return sign == '-' || (opensLine && sign != '+' && !text.startsWith("{{", tag.start())) ? end : tag.start();
    }

    private static int startOfTextAfter(MatchResult tag, String text) {
        char sign = text.charAt(tag.end() - 3);
        int start = tag.end();
        while (sign == '-' && start < text.length() && Text.isSpace(text.charAt(start))) {
            start++;
        }
        boolean block = sign != '+' && !text.startsWith("{{", tag.start());
        return block && text.startsWith("\n", start) ? start + 1 : start;
    }
}
