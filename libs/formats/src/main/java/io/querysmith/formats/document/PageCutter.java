package io.querysmith.formats.document;

import static java.util.stream.Collectors.joining;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Cuts a text into pages. Evidence names pages by number, so the cuts depend on the text alone, and must stay where they
 * are from one release to the next.
 */
final class PageCutter {
    static final int PAGE = 3000;

    /** A page that its author has marked with form feeds is left whole up to here. */
    static final int MARKED_PAGE = 12_000;

    private static final int SHORTEST = PAGE / 3;

    /** A cut goes after the last match of the first that has any: before a heading, a paragraph, a line, and so on. */
    private static final List<Pattern> BREAKS = Stream.of("\n\n(?=#{1,6} )", "\n\n", "\n", "[.!?] |[。！？]", " ")
            .map(Pattern::compile)
            .toList();

    private static final Pattern BLANK_LINES = Pattern.compile("\n{3,}");

    private PageCutter() {}

    static List<String> cut(String text) {
        List<String> marked = new ArrayList<>(
                Stream.of(text.split("\f", -1)).map(PageCutter::tidy).toList());
        // Programs end the last page with a form feed too.
        if (marked.size() > 1 && marked.getLast().isEmpty()) {
            marked.removeLast();
        }
        int longest = marked.size() > 1 ? MARKED_PAGE : PAGE;
        return marked.stream()
                .flatMap(page -> page.length() <= longest ? Stream.of(page) : pieces(page).stream())
                .toList();
    }

    /** What an editor may change unasked moves no cut. */
    private static String tidy(String text) {
        String lines = Normalizer.normalize(text, Normalizer.Form.NFC)
                .lines()
                .map(String::stripTrailing)
                .collect(joining("\n"));
        return BLANK_LINES.matcher(lines).replaceAll("\n\n").strip();
    }

    private static List<String> pieces(String text) {
        List<String> pieces = new ArrayList<>();
        for (int start = 0; start < text.length(); ) {
            int end = text.length() - start <= PAGE ? text.length() : cutAfter(text, start);
            pieces.add(text.substring(start, end).strip());
            start = end;
        }
        return pieces;
    }

    private static int cutAfter(String text, int start) {
        int limit = start + PAGE;
        for (Pattern kind : BREAKS) {
            OptionalInt last = kind.matcher(text)
                    .region(start + SHORTEST, limit)
                    .useTransparentBounds(true)
                    .results()
                    .mapToInt(MatchResult::end)
                    .max();
            if (last.isPresent()) {
                return last.getAsInt();
            }
        }
        return Character.isLowSurrogate(text.charAt(limit)) ? limit - 1 : limit;
    }
}
