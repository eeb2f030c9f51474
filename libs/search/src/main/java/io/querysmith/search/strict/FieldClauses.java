package io.querysmith.search.strict;

import io.querysmith.search.index.PageIndex;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;

/** What an operand asks for in each field. */
final class FieldClauses {

    private FieldClauses() {}

    static Clause of(PageField field, Token.Operand operand) {
        return switch (field) {
            case TEXT -> inText(operand);
            case FILE -> {
                Predicate<String> test = nameTest(operand);
                yield new Clause.Filter(entry -> test.test(entry.page().file()));
            }
            case PAGE_NUMBER -> inNumber(operand, entry -> entry.page().pageNumber());
            case TOTAL_PAGES -> inNumber(operand, PageIndex.Entry::totalPages);
        };
    }

    private static Clause inText(Token.Operand operand) {
        return switch (operand) {
            case Token.Plain(String text) -> allOf(StrictAnalyzer.terms(text));
            case Token.Quoted(String text, int distance) -> {
                List<String> terms = StrictAnalyzer.terms(text);
                yield terms.size() < 2 ? allOf(terms) : new Clause.Phrase(terms, distance);
            }
            case Token.Wildcard(String pattern) -> {
                Glob glob = new Glob(pattern.toLowerCase(Locale.ROOT));
                yield new Clause.AnyTerm(glob.prefix(), glob.matcher());
            }
            case Token.Range(String from, boolean includesFrom, String to, boolean includesTo) -> {
                var range = new Token.Range(
                        from.toLowerCase(Locale.ROOT), includesFrom, to.toLowerCase(Locale.ROOT), includesTo);
                yield new Clause.AnyTerm("", range::contains);
            }
        };
    }

    private static Clause allOf(List<String> terms) {
        return Clause.join(
                Operator.AND, terms.stream().<Clause>map(Clause.HasTerm::new).toList());
    }

    private static Predicate<String> nameTest(Token.Operand operand) {
        return switch (operand) {
            case Token.Plain(String text) -> text::equals;
            case Token.Quoted(String text, int _) -> text::equals;
            case Token.Wildcard(String pattern) -> new Glob(pattern).matcher();
            case Token.Range range -> range::contains;
        };
    }

    private static Clause inNumber(Token.Operand operand, ToIntFunction<PageIndex.Entry> number) {
        IntPredicate test = operand instanceof Token.Range range ? numberTest(range) : digitsTest(nameTest(operand));
        return new Clause.Filter(entry -> test.test(number.applyAsInt(entry)));
    }

    private static IntPredicate digitsTest(Predicate<String> test) {
        return number -> test.test(Integer.toString(number));
    }

    private static IntPredicate numberTest(Token.Range range) {
        if (!range.from().matches("\\d{0,9}") || !range.to().matches("\\d{0,9}")) {
            return _ -> false;
        }
        int from = Integer.parseInt("0" + range.from());
        int to = Integer.parseInt("0" + range.to());
        return number -> range.isAbove(Integer.compare(number, from)) && range.isBelow(Integer.compare(number, to));
    }
}
