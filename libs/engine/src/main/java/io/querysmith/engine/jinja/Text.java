package io.querysmith.engine.jinja;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Python's operations on strings, which count code points and have their own list of spaces. */
final class Text {
    private static final Pattern WORD = Pattern.compile("[^\\s\\x1c-\\x1f]+", Pattern.UNICODE_CHARACTER_CLASS);

    private Text() {}

    static boolean isSpace(int character) {
        return Character.isWhitespace(character) || Character.isSpaceChar(character) || character == 0x85;
    }

    static long length(String text) {
        return text.codePointCount(0, text.length());
    }

    static Object character(String text, long index) {
        long place = index < 0 ? index + length(text) : index;
        return place < 0 || place >= length(text)
                ? Values.Absent.UNDEFINED
                : Character.toString(text.codePointAt(text.offsetByCodePoints(0, (int) place)));
    }

    static long find(String text, String sought) {
        Budget.allowSearch(text, sought);
        int place = text.indexOf(sought);
        return place < 0 ? -1 : text.codePointCount(0, place);
    }

    /** {@code characters} is none for spaces. */
    static String stripStart(String text, Object characters) {
        IntPredicate unwanted = anyOf(characters, text);
        int start = 0;
        while (start < text.length() && unwanted.test(text.codePointAt(start))) {
            start = text.offsetByCodePoints(start, 1);
        }
        return text.substring(start);
    }

    static String stripEnd(String text, Object characters) {
        IntPredicate unwanted = anyOf(characters, text);
        int end = text.length();
        while (end > 0 && unwanted.test(text.codePointBefore(end))) {
            end = text.offsetByCodePoints(end, -1);
        }
        return text.substring(0, end);
    }

    static String strip(String text, Object characters) {
        return stripStart(stripEnd(text, characters), characters);
    }

    private static IntPredicate anyOf(Object characters, String text) {
        if (characters == Values.Absent.NONE) {
            return Text::isSpace;
        }
        String set = Values.text(characters);
        Budget.allowSearch(text, set);
        return character -> set.indexOf(character) >= 0;
    }

    static List<String> words(String text) {
        List<String> words = WORD.matcher(text)
                .results()
                .limit(Budget.MAX_VALUE / 8)
                .map(MatchResult::group)
                .toList();
        Budget.allowItems(words.size());
        return words;
    }

    /** {@code most} is how often to cut, or negative for no limit. */
    static List<String> split(String text, String separator, long most) {
        if (separator.isEmpty()) {
            throw JinjaException.unsupported("an empty separator");
        }
        Budget.allowSearch(text, separator);
        List<String> pieces = new ArrayList<>();
        int from = 0;
        for (int at = text.indexOf(separator); at >= 0 && pieces.size() != most; at = text.indexOf(separator, from)) {
            pieces.add(text.substring(from, at));
            Budget.allowItems(pieces.size());
            from = at + separator.length();
        }
        pieces.add(text.substring(from));
        return pieces;
    }

    static String join(String separator, List<?> items) {
        var joined = new StringBuilder();
        for (int index = 0; index < items.size(); index++) {
            joined.append(index == 0 ? "" : separator).append(Printer.str(items.get(index)));
            Budget.allow(joined.length());
        }
        return joined.toString();
    }

    static String replace(String text, Arguments arguments) {
        return join(arguments.text(1), split(text, arguments.text(0), Values.whole(arguments.get(2, "count", -1L))));
    }
}
