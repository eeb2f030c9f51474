package io.querysmith.contracts.report;

import io.querysmith.contracts.data.PageRef;
import java.util.List;

/** A line of {@link RunFiles#RESULTS}: what one system searched for on one test question, and its first hits. */
public record SystemResult(String system, String questionId, String query, List<PageRef> hits) {}
