package io.querysmith.cli.gateway;

import io.querysmith.contracts.api.Corpus;
import io.querysmith.contracts.api.StoredFile;
import io.querysmith.contracts.data.Page;
import io.querysmith.contracts.search.Language;
import io.querysmith.formats.file.UserFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes a corpus of pages that were read here, and leaves no upload behind. */
public record CorpusUpload(Gateway gateway) {

    /** The {@code pdfs} are for page images. */
    public Corpus send(@Nullable String name, @Nullable Language language, List<Page> pages, Map<String, UserFile> pdfs)
            throws IOException, InterruptedException {
        StoredFile text = gateway.upload("pages.jsonl", pages, StoredFile.Purpose.PAGES);
        List<StoredFile> documents = new ArrayList<>();
        for (Map.Entry<String, UserFile> pdf : pdfs.entrySet()) {
            documents.add(gateway.upload(pdf.getKey(), pdf.getValue(), StoredFile.Purpose.PDF));
        }
        Corpus corpus = gateway.create(new Corpus.Request(
                text.id(), documents.stream().map(StoredFile::id).toList(), name, null, language));
        gateway.delete(text);
        for (StoredFile document : documents) {
            gateway.delete(document);
        }
        return corpus;
    }
}
