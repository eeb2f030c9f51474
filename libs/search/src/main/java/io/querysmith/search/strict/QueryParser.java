package io.querysmith.search.strict;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Parses Whoosh's syntax, in which mere adjacency is an AND that binds loosest. What makes no sense is skipped. */
final class QueryParser {
    private static final List<Operator> LOOSEST_FIRST =
            List.of(Operator.values()).reversed();

    private final Deque<Token> tokens;

    private QueryParser(String query) {
        tokens = new ArrayDeque<>(QueryLexer.tokens(query));
    }

    static Clause parse(String query) {
        return new QueryParser(query).sequence(PageField.TEXT);
    }

    private Clause sequence(PageField field) {
        List<Clause> clauses = new ArrayList<>();
        while (next() != Token.Mark.END && !take(Token.Mark.CLOSE)) {
            if (next() instanceof Token.Infix || next() instanceof Token.Boost) {
                tokens.pop();
            } else {
                clauses.add(joined(0, field));
            }
        }
        return Clause.join(Operator.AND, clauses);
    }

    private Clause joined(int level, PageField field) {
        if (level == LOOSEST_FIRST.size()) {
            return negated(field);
        }
        Operator operator = LOOSEST_FIRST.get(level);
        List<Clause> clauses = new ArrayList<>(List.of(joined(level + 1, field)));
        while (take(new Token.Infix(operator)) && !skipInfixes()) {
            clauses.add(joined(level + 1, field));
        }
        return Clause.join(operator, clauses);
    }

    /** Operators in a row cancel out, which leaves their neighbours merely adjacent. */
    private boolean skipInfixes() {
        boolean any = next() instanceof Token.Infix;
        while (next() instanceof Token.Infix) {
            tokens.pop();
        }
        return any;
    }

    private Clause negated(PageField field) {
        boolean negated = false;
        while (take(Token.Mark.NOT)) {
            negated = !negated;
        }
        Clause clause = boosted(operand(field));
        return negated && !(clause instanceof Clause.Blank) ? new Clause.Not(clause) : clause;
    }

    private Clause boosted(Clause clause) {
        if (next() instanceof Token.Boost(double factor) && !(clause instanceof Clause.Blank)) {
            tokens.pop();
            return new Clause.Boosted(clause, factor);
        }
        return clause;
    }

    private Clause operand(PageField inherited) {
        PageField field = inherited;
        while (next() instanceof Token.FieldName(PageField named)) {
            tokens.pop();
            field = named;
        }
        if (next() instanceof Token.Operand operand) {
            tokens.pop();
            return FieldClauses.of(field, operand);
        }
        return take(Token.Mark.OPEN) ? sequence(field) : new Clause.Blank();
    }

    private Token next() {
        return requireNonNullElse(tokens.peek(), Token.Mark.END);
    }

    private boolean take(Token expected) {
        boolean found = next().equals(expected);
        if (found) {
            tokens.pop();
        }
        return found;
    }
}
