package io.querysmith.engine.jinja;

import com.hubspot.jinjava.interpret.JinjavaInterpreter;
import com.hubspot.jinjava.lib.tag.ForTag;
import com.hubspot.jinjava.tree.TagNode;
import com.hubspot.jinjava.util.ForLoop;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The {@code for} tag. Unlike Jinjava's it takes a condition and an else, and each turn has variables of its own. */
final class Loop extends ForTag {
    private static final long serialVersionUID = 1L;
    private static final Pattern HEAD = Pattern.compile(
            "\\s*+(?<names>[\\w, ]+?)\\sin\\s(?<items>.+?)(?:\\sif\\s(?<condition>.+))?", Pattern.DOTALL);

    /** The variable {@code loop}. */
    static final class State extends ForLoop {
        private final List<?> items;

        State(List<?> items) {
            super(items.iterator(), items.size());
            this.items = items;
        }

        Object attribute(String name) {
            long index = getIndex0();
            return switch (name) {
                case "index0" -> index;
                case "index" -> index + 1;
                case "revindex0" -> items.size() - index - 1;
                case "revindex" -> items.size() - index;
                case "length" -> (long) items.size();
                case "first" -> index == 0;
                case "last" -> index == items.size() - 1;
                case "previtem" -> index == 0 ? Values.Absent.UNDEFINED : Values.item(items, index - 1);
                case "nextitem" -> Values.item(items, index + 1);
                default -> throw JinjaException.unsupported("'loop.%s'".formatted(name));
            };
        }
    }

    @Override
    public String interpret(TagNode tag, JinjavaInterpreter interpreter) {
        var rendering = (Rendering) interpreter;
        Matcher head = HEAD.matcher(tag.getHelpers());
        if (!head.matches()) {
            throw new JinjaException("'%s' is no loop".formatted(tag));
        }
        List<String> names = List.of(head.group("names").strip().split(" *, *", -1));
        String condition = head.group("condition");
        List<?> items = Values.items(rendering.evaluate(head.group("items"))).stream()
                .filter(item -> condition == null
                        || with(rendering, names, item, () -> Values.isTrue(rendering.evaluate(condition))))
                .toList();
        List<Branch.Section> sections = Branch.sectionsOf(tag);
        if (items.isEmpty() && sections.getLast().isElse()) {
            return rendering.renderBody(sections.getLast().body());
        }
        var text = new StringBuilder();
        var state = new State(items);
        while (state.hasNext()) {
            text.append(with(rendering, names, state.next(), () -> {
                rendering.getContext().put(LOOP, state);
                return rendering.renderBody(sections.getFirst().body());
            }));
        }
        return text.toString();
    }

    private static <T> T with(Rendering rendering, List<String> names, Object item, Supplier<T> body) {
        rendering.budget().step();
        List<?> values = names.size() == 1 ? List.of(item) : Values.items(item);
        if (values.size() != names.size()) {
            throw new JinjaException("%d values cannot be unpacked into %s".formatted(values.size(), names));
        }
        try (var _ = rendering.enterScope()) {
            for (int index = 0; index < names.size(); index++) {
                rendering.getContext().put(names.get(index), values.get(index));
            }
            return body.get();
        }
    }
}
