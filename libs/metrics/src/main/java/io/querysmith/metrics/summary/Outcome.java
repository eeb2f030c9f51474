package io.querysmith.metrics.summary;

import io.querysmith.metrics.answer.Overlap;

/** What DRAG's summary needs to know of one question. The turns include the one that answers. */
public record Outcome(int turns, Retrieval retrieval, double anls, Overlap pages, Overlap documents) {}
