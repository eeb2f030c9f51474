package io.querysmith.contracts.topic;

import io.querysmith.contracts.search.IndexRef;

/**
 * Tells every search replica to build an index before it is asked for.
 *
 * @param id the corpus's
 */
public record CorpusAdded(String id, IndexRef index) implements TopicRecord {}
