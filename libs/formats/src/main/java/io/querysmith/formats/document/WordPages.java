package io.querysmith.formats.document;

/** The text of a Word file as it is read, with one form feed wherever a page begins, however often Word says so. */
final class WordPages {
    private final StringBuilder text = new StringBuilder();
    private boolean pageIsFilled;

    /** A row that runs over a page's end has the break in each of its cells. */
    private int breaksInRow;

    private int breaksInCell;
    private int tableDepth;

    /** Where the section that is being read began. Whether that was on a new page is said only at its end. */
    private int sectionStart = -1;

    void append(String words) {
        text.append(words);
        pageIsFilled |= !words.isBlank();
    }

    /** What is not on the page itself, such as the sign of a heading. */
    void mark(String sign) {
        text.append(sign);
    }

    void picture() {
        pageIsFilled = true;
    }

    void typedBreak() {
        text.append('\f');
        pageIsFilled = false;
    }

    /** Word also records the page that a typed break began. */
    void layoutBreak() {
        boolean isNew = tableDepth == 0 || ++breaksInCell > breaksInRow;
        breaksInRow = Math.max(breaksInRow, breaksInCell);
        if (isNew && pageIsFilled) {
            typedBreak();
        }
    }

    void enter(String element) {
        tableDepth += element.equals("tbl") ? 1 : 0;
        if (tableDepth == 1 && element.equals("tr")) {
            breaksInRow = 0;
        } else if (tableDepth == 1 && element.equals("tc")) {
            breaksInCell = 0;
        }
    }

    void leaveTable() {
        tableDepth--;
    }

    void endSection(boolean beganOnANewPage) {
        if (beganOnANewPage
                && sectionStart >= 0
                && !text.substring(sectionStart).matches("(?s)[\\n\\t #]*+\\f.*")) {
            text.insert(sectionStart, '\f');
        }
        sectionStart = text.length();
    }

    String text() {
        return text.toString();
    }
}
