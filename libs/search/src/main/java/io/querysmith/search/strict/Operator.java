package io.querysmith.search.strict;

/** The operators that stand between two clauses, from the tightest to the loosest. */
enum Operator {
    AND,
    OR,
    /** The left side's pages, less the right side's. */
    ANDNOT,
    /** The left side's pages, scoring more where the right side matches too. */
    ANDMAYBE,
    /** Pages that match both sides, scored by the left. */
    REQUIRE
}
