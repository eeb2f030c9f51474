package io.querysmith.search.strict;

/** A piece of a query's text. */
sealed interface Token {

    /** A token that names something to find. */
    sealed interface Operand extends Token {}

    /** Text with no syntax in it. It may hold several words, or none. */
    record Plain(String text) implements Operand {}

    record Wildcard(String pattern) implements Operand {}

    record Quoted(String text, int distance) implements Operand {}

    /** An empty end is open. */
    record Range(String from, boolean includesFrom, String to, boolean includesTo) implements Operand {

        boolean contains(String text) {
            return isAbove(text.compareTo(from)) && isBelow(text.compareTo(to));
        }

        boolean isAbove(int comparedWithFrom) {
            return from.isEmpty() || comparedWithFrom > 0 || (includesFrom && comparedWithFrom == 0);
        }

        boolean isBelow(int comparedWithTo) {
            return to.isEmpty() || comparedWithTo < 0 || (includesTo && comparedWithTo == 0);
        }
    }

    record Infix(Operator operator) implements Token {}

    record FieldName(PageField field) implements Token {}

    record Boost(double factor) implements Token {}

    enum Mark implements Token {
        NOT,
        OPEN,
        CLOSE,
        END
    }
}
