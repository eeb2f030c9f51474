package io.querysmith.gateway.corpus;

import io.querysmith.contracts.search.Language;
import io.querysmith.formats.DataFiles;
import io.querysmith.formats.document.CorpusText;
import io.querysmith.formats.file.UserFile;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a corpus is made of, once its files have been read.
 *
 * @param language absent to have it told from the text
 * @param pdfs for page images, by the names that their pages have
 */
public record CorpusDraft(String name, @Nullable Language language, CorpusText text, Map<String, UserFile> pdfs) {
    /** It must be stored before the files are closed. */
    public static CorpusDraft of(String name, @Nullable Language language, DataFiles files) {
        CorpusText text = files.corpus();
        return new CorpusDraft(name, language, text, files.pdfsOf(text.pages()));
    }
}
