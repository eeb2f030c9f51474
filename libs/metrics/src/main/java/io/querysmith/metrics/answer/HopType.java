package io.querysmith.metrics.answer;

/** How far a question's evidence is spread. */
public enum HopType {
    SINGLE,
    CROSS_PAGE,
    CROSS_DOC;

    /** Takes the numbers of distinct documents and pages. */
    public static HopType of(int documents, int pages) {
        if (documents > 1) {
            return CROSS_DOC;
        }
        return pages > 1 ? CROSS_PAGE : SINGLE;
    }
}
