package io.querysmith.search.strict;

/** What a query may name before a colon. */
enum PageField {
    TEXT,
    FILE,
    PAGE_NUMBER,
    TOTAL_PAGES
}
