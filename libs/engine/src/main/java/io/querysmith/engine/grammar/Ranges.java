package io.querysmith.engine.grammar;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Rules for ranges of characters and of whole numbers. Both are ranges of digits that sort as their values do. */
final class Ranges {
    /** The code points that UTF-8 writes with one, two, three and four bytes, less the surrogates. */
    private static final int[][] EQUALLY_LONG = {
        {0, 0x7F}, {0x80, 0x7FF}, {0x800, 0xD7FF}, {0xE000, 0xFFFF}, {0x10000, Character.MAX_CODE_POINT}
    };

    private static final Ranges UTF8 = new Ranges(0x80, 0xBF);
    private static final Ranges DECIMAL = new Ranges('0', '9');

    private final int lowestDigit;
    private final int highestDigit;

    record Span(int first, int last) {}

    private Ranges(int lowestDigit, int highestDigit) {
        this.lowestDigit = lowestDigit;
        this.highestDigit = highestDigit;
    }

    static Rule characterIn(List<Span> spans) {
        List<Rule> options = new ArrayList<>();
        for (Span span : spans) {
            for (int[] block : EQUALLY_LONG) {
                int first = Math.max(span.first(), block[0]);
                int last = Math.min(span.last(), block[1]);
                if (first <= last) {
                    options.add(UTF8.between(Character.toString(first), Character.toString(last)));
                }
            }
        }
        return Rule.choice(options);
    }

    static Rule characterOutside(List<Span> spans) {
        List<Span> gaps = new ArrayList<>();
        int next = 0;
        for (Span span :
                spans.stream().sorted(Comparator.comparingInt(Span::first)).toList()) {
            gaps.add(new Span(next, span.first() - 1));
            next = Math.max(next, span.last() + 1);
        }
        gaps.add(new Span(next, Character.MAX_CODE_POINT));
        return characterIn(gaps);
    }

    /** The bounds have at most 18 digits. */
    static Rule integer(long least, long most) {
        Rule unsigned = natural(Math.max(0, least), most);
        return least >= 0
                ? unsigned
                : Rule.choice(unsigned, Rule.sequence(Rule.literal("-"), natural(Math.max(1, -most), -least)));
    }

    private static Rule natural(long least, long most) {
        List<Rule> byLength = new ArrayList<>();
        for (long first = least; first <= most; ) {
            long nines = Long.parseLong("9".repeat(Long.toString(first).length()));
            byLength.add(DECIMAL.between(Long.toString(first), Long.toString(Math.min(nines, most))));
            first = nines + 1;
        }
        return Rule.choice(byLength);
    }

    private Rule between(String first, String last) {
        return between(digitsOf(first), digitsOf(last));
    }

    private Rule between(List<Integer> first, List<Integer> last) {
        int low = first.getFirst();
        int high = last.getFirst();
        int rest = first.size() - 1;
        if (rest == 0) {
            return Rule.bytes(low, high);
        }
        List<Integer> afterLow = first.subList(1, first.size());
        List<Integer> afterHigh = last.subList(1, last.size());
        List<Integer> lowest = Collections.nCopies(rest, lowestDigit);
        List<Integer> highest = Collections.nCopies(rest, highestDigit);
        if (low == high) {
            return Rule.sequence(Rule.bytes(low, low), between(afterLow, afterHigh));
        }
        Rule anyRest = Rule.bytes(lowestDigit, highestDigit).repeated(rest, rest);
        if (afterLow.equals(lowest) && afterHigh.equals(highest)) {
            return Rule.sequence(Rule.bytes(low, high), anyRest);
        }
        return Rule.choice(
                Rule.sequence(Rule.bytes(low, low), between(afterLow, highest)),
                high - low > 1 ? Rule.sequence(Rule.bytes(low + 1, high - 1), anyRest) : Rule.choice(),
                Rule.sequence(Rule.bytes(high, high), between(lowest, afterHigh)));
    }

    private static List<Integer> digitsOf(String text) {
        return new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1)
                .chars()
                .boxed()
                .toList();
    }
}
