package io.querysmith.engine.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Decodes tokens as they come. A character that is split over several is given when it is whole. */
public final class TextStream {
    private static final String BROKEN_CHARACTER = "\uFFFD";

    private final Function<List<Integer>, String> decode;

    /** The tokens that were given last, since how a token reads can depend on the one before; and then the rest. */
    private final List<Integer> window = new ArrayList<>();

    private int given;
    private String givenText = "";
    private int length;

    TextStream(Function<List<Integer>, String> decode) {
        this.decode = decode;
    }

    /** Returns the text that has become certain. */
    public String accept(int token) {
        window.add(token);
        String text = decode.apply(window);
        return text.endsWith(BROKEN_CHARACTER) ? "" : give(text);
    }

    /** Returns what was held back. */
    public String finish() {
        return give(decode.apply(window));
    }

    /** How many code points it has given. */
    public int length() {
        return length;
    }

    private String give(String text) {
        if (text.length() <= givenText.length()) {
            return "";
        }
        String added = text.substring(givenText.length());
        window.subList(0, given).clear();
        given = window.size();
        givenText = decode.apply(window);
        length += added.codePointCount(0, added.length());
        return added;
    }
}
