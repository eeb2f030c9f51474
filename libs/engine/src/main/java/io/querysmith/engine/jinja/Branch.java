package io.querysmith.engine.jinja;

import com.hubspot.jinjava.interpret.JinjavaInterpreter;
import com.hubspot.jinjava.lib.tag.IfTag;
import com.hubspot.jinjava.tree.Node;
import com.hubspot.jinjava.tree.TagNode;
import java.util.ArrayList;
import java.util.List;

/** The {@code if} tag, with Python's idea of truth. */
final class Branch extends IfTag {
    private static final long serialVersionUID = 1L;

    /** The nodes that follow a tag, up to the next {@code elif} or {@code else}. */
    record Section(TagNode head, List<Node> body) {
        boolean isElse() {
            return head.getName().equals("else");
        }
    }

    static List<Section> sectionsOf(TagNode tag) {
        List<Section> sections = new ArrayList<>(List.of(new Section(tag, new ArrayList<>())));
        for (Node node : tag.getChildren()) {
            if (node instanceof TagNode head && List.of("elif", "else").contains(head.getName())) {
                sections.add(new Section(head, new ArrayList<>()));
            } else {
                sections.getLast().body().add(node);
            }
        }
        return sections;
    }

    @Override
    public String interpret(TagNode tag, JinjavaInterpreter interpreter) {
        var rendering = (Rendering) interpreter;
        for (Section section : sectionsOf(tag)) {
            if (section.isElse()
                    || Values.isTrue(rendering.evaluate(section.head().getHelpers()))) {
                return rendering.renderBody(section.body());
            }
        }
        return "";
    }
}
