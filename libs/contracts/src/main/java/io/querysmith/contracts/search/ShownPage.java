package io.querysmith.contracts.search;

import io.querysmith.contracts.chat.Part;
import io.querysmith.contracts.data.PageRef;

/** A page's content, for a model to read. */
public record ShownPage(PageRef page, Part content) {}
