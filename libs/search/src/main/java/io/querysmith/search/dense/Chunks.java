package io.querysmith.search.dense;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Cuts a page into pieces that an encoder can read whole. They hold all of its text, less repeated white space. */
public final class Chunks {
    /** In English prose that is about the 256 tokens that small encoders read. */
    private static final int USUAL_LENGTH = 1000;

    private static final int MOST_LENGTH = USUAL_LENGTH * 3 / 2;

    private static final Pattern SPACE = Pattern.compile("\\s+", Pattern.UNICODE_CHARACTER_CLASS);

    private Chunks() {}

    /** None for a blank page. */
    public static List<String> of(String page) {
        String text = SPACE.matcher(page).replaceAll(" ").strip();
        return cut(text, Math.ceilDiv(text.length(), USUAL_LENGTH));
    }

    /** For a chunk that has proved too long. A single character stays one. */
    public static List<String> halves(String chunk) {
        return cut(chunk, 2);
    }

    /** Into pieces of like length, so that none is a scrap without context. */
    private static List<String> cut(String text, int pieces) {
        List<String> chunks = new ArrayList<>();
        int start = 0;
        for (int left = pieces; start < text.length(); left--) {
            // What the cuts at early spaces have left over may need a piece of its own.
            left = Math.max(left, Math.ceilDiv(text.length() - start, MOST_LENGTH));
            int end = left == 1
                    ? text.length()
                    : boundary(text, start, start + Math.ceilDiv(text.length() - start, left));
            chunks.add(text.substring(start, end).strip());
            start = end;
        }
        return chunks.stream().filter(chunk -> !chunk.isEmpty()).toList();
    }

    /** At a space if one is near, and never within a character. */
    private static int boundary(String text, int start, int wanted) {
        int space = text.substring(start, wanted).lastIndexOf(' ');
        if (space > (wanted - start) / 2) {
            return start + space;
        }
        return wanted < text.length() && Character.isLowSurrogate(text.charAt(wanted)) ? wanted + 1 : wanted;
    }
}
