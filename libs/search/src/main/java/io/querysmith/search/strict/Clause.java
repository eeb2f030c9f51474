package io.querysmith.search.strict;

import io.querysmith.search.index.PageIndex;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A parsed query, or a part of one. */
sealed interface Clause {

    /** What is left of a stop word or of empty brackets. It drops out of any larger clause, and alone finds nothing. */
    record Blank() implements Clause {}

    record HasTerm(String term) implements Clause {}

    /** The terms in this order, each at most {@code distance} positions after the one before. */
    record Phrase(List<String> terms, int distance) implements Clause {}

    /** Any term of the vocabulary that starts with the prefix and passes the test. */
    record AnyTerm(String prefix, Predicate<String> test) implements Clause {}

    /** A test of a page's file or number. */
    record Filter(Predicate<PageIndex.Entry> test) implements Clause {}

    record Not(Clause clause) implements Clause {}

    record Boosted(Clause clause, double factor) implements Clause {}

    /** Two or more clauses, joined from left to right. */
    record Joined(Operator operator, List<Clause> clauses) implements Clause {}

    /** AND and OR count a repeated clause once, even if it lies in brackets. */
    static Clause join(Operator operator, List<Clause> clauses) {
        if (operator == Operator.ANDNOT && clauses.getFirst() instanceof Blank) {
            return new Blank();
        }
        Stream<Clause> present = clauses.stream().filter(clause -> !(clause instanceof Blank));
        List<Clause> parts = operator == Operator.AND || operator == Operator.OR
                ? present.flatMap(clause -> parts(operator, clause)).distinct().toList()
                : present.toList();
        return switch (parts.size()) {
            case 0 -> new Blank();
            case 1 -> parts.getFirst();
            default -> new Joined(operator, parts);
        };
    }

    private static Stream<Clause> parts(Operator operator, Clause clause) {
        return clause instanceof Joined joined && joined.operator() == operator
                ? joined.clauses().stream()
                : Stream.of(clause);
    }
}
