package io.querysmith.formats.evaluation;

import io.querysmith.metrics.summary.Outcome;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The numbers of one result row.
 *
 * @param anyEvidenceRank unknown in the rows that DRAG wrote
 */
record ScoredQuestion(String id, Outcome outcome, boolean failed, Optional<OptionalInt> anyEvidenceRank) {}
