package io.querysmith.engine.grammar;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;

/** A set of texts, as UTF-8 bytes. Rules may refer to each other in circles, so they are compared by identity. */
public final class Rule {
    static final int UNBOUNDED = Integer.MAX_VALUE;
    static final Rule EMPTY_TEXT = sequence();

    private Form form;

    sealed interface Form {
        record Bytes(int first, int last) implements Form {}

        record Sequence(List<Rule> parts) implements Form {}

        record Choice(List<Rule> options) implements Form {}

        record Repeat(Rule item, int least, int most) implements Form {}
    }

    private Rule(Form form) {
        this.form = form;
    }

    public static Rule literal(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        return sequence(IntStream.range(0, bytes.length)
                .map(place -> Byte.toUnsignedInt(bytes[place]))
                .mapToObj(value -> bytes(value, value))
                .toList());
    }

    public static Rule sequence(Rule... parts) {
        return sequence(List.of(parts));
    }

    static Rule sequence(List<Rule> parts) {
        return new Rule(new Form.Sequence(List.copyOf(parts)));
    }

    public static Rule choice(Rule... options) {
        return choice(List.of(options));
    }

    public static Rule choice(List<Rule> options) {
        return new Rule(new Form.Choice(List.copyOf(options)));
    }

    static Rule bytes(int first, int last) {
        return new Rule(new Form.Bytes(first, last));
    }

    /** One that matches nothing until it is {@linkplain #define defined}. */
    static Rule undefined() {
        return choice();
    }

    void define(Rule body) {
        form = new Form.Sequence(List.of(body));
    }

    public Rule repeated(int least, int most) {
        return new Rule(new Form.Repeat(this, least, most));
    }

    Rule optional() {
        return repeated(0, 1);
    }

    Form form() {
        return form;
    }
}
