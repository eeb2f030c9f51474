package io.querysmith.formats.dataset;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** Where a data set's files lie. */
interface Source {

    /** The paths of the files that may hold questions, from the data set's root and in order. */
    List<String> tables();

    Table table(String path) throws IOException;

    /** The bare names of the PDFs. */
    Set<String> pdfNames() throws IOException;

    /** Takes one of {@link #pdfNames}. */
    Path pdf(String name) throws IOException;
}
