package io.querysmith.engine.grammar;

import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.stream.Stream;

/** JSON, with little room for space and digits, so that a weak model cannot lose itself in them. */
public final class JsonRules {
    public static final Rule SPACE = Rule.choice(
            Rule.EMPTY_TEXT,
            Rule.literal(" "),
            Rule.sequence(
                    Rule.literal("\n"),
                    Rule.choice(Rule.literal(" "), Rule.literal("\t")).repeated(0, 20)));

    /** The largest that every reader of JSON takes exactly. */
    static final long LARGEST_INTEGER = 999_999_999_999_999L;

    static final Rule NUMBER = Gbnf.read("""
            root ::= "-"? ("0" | [1-9] [0-9]{0,14}) ("." [0-9]{1,16})? ([eE] [-+]? [0-9]{1,2})?""");
    static final Rule BOOLEAN = Rule.choice(Rule.literal("true"), Rule.literal("false"));
    static final Rule NULL = Rule.literal("null");
    static final Rule VALUE = Rule.undefined();

    private static final Rule COMMA = Rule.sequence(Rule.literal(","), SPACE);
    private static final Rule CHARACTER = Gbnf.read("""
            root ::= [^"\\\\\\x00-\\x1f] | "\\\\" (["\\\\/bfnrt] | "u" [0-9a-ceA-CE] [0-9a-fA-F]{3})""");

    public static final Rule OBJECT = mapOf(VALUE);

    static {
        VALUE.define(
                Rule.choice(OBJECT, array(VALUE, 0, Rule.UNBOUNDED), string(0, Rule.UNBOUNDED), NUMBER, BOOLEAN, NULL));
    }

    record Property(String name, Rule value, boolean required) {}

    private JsonRules() {}

    static Rule string(int least, int most) {
        return Rule.sequence(Rule.literal("\""), CHARACTER.repeated(least, most), Rule.literal("\""));
    }

    static Rule array(Rule item, int least, int most) {
        return enclosed("[", listOf(item, least, most), "]");
    }

    static Rule tuple(List<Rule> items) {
        List<Rule> parts =
                items.stream().flatMap(item -> Stream.of(COMMA, item)).skip(1).toList();
        return enclosed("[", Rule.sequence(parts), "]");
    }

    /** An object with any keys. */
    static Rule mapOf(Rule value) {
        return enclosed("{", listOf(member(string(0, Rule.UNBOUNDED), value), 0, Rule.UNBOUNDED), "}");
    }

    /** An object with these keys, in this order. */
    static Rule object(List<Property> properties) {
        // What is left to write, from some property on: if it is the first to be written, and if it is not.
        Rule asFirst = Rule.EMPTY_TEXT;
        Rule asLater = Rule.EMPTY_TEXT;
        for (Property property : properties.reversed()) {
            Rule name = Rule.literal(TextNode.valueOf(property.name()).toString());
            Rule written = Rule.sequence(member(name, property.value()), asLater);
            Rule following = Rule.sequence(COMMA, written);
            asFirst = property.required() ? written : Rule.choice(written, asFirst);
            asLater = property.required() ? following : Rule.choice(following, asLater);
        }
        return enclosed("{", asFirst, "}");
    }

    private static Rule member(Rule name, Rule value) {
        return Rule.sequence(name, Rule.literal(":"), Rule.literal(" ").optional(), value);
    }

    private static Rule listOf(Rule item, int least, int most) {
        if (most == 0) {
            return Rule.EMPTY_TEXT;
        }
        Rule more =
                Rule.sequence(COMMA, item).repeated(Math.max(0, least - 1), most == Rule.UNBOUNDED ? most : most - 1);
        return Rule.sequence(item, more).repeated(Math.min(least, 1), 1);
    }

    private static Rule enclosed(String opening, Rule inside, String closing) {
        return Rule.sequence(Rule.literal(opening), SPACE, inside, SPACE, Rule.literal(closing));
    }
}
