package io.querysmith.searchservice;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.nio.file.Path;

/** The settings of search-service. */
@ConfigMapping(prefix = "querysmith.search")
public interface SearchConfig {
    /** Where this replica keeps its indexes. They are built again when missing, so the folder needs no backup. */
    Path indexFolder();

    /** How many indexes are kept open. */
    @WithDefault("16")
    int openIndexes();

    /** A corpus of more chunks than this is searched through a graph of its vectors, and not by reading them all. */
    @WithDefault("20000")
    int exactUpTo();
}
