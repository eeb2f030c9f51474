package io.querysmith.contracts.run;

import io.querysmith.contracts.data.PageRef;
import java.util.List;

/** A model's answer: its items, and the pages that it names as their source. */
public record Answer(List<String> items, List<PageRef> citations) {}
