package io.querysmith.cli.gateway;

import io.querysmith.contracts.api.Corpus;
import io.querysmith.contracts.api.StoredFile;
import io.querysmith.contracts.data.Page;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes a corpus of pages that were read here, and leaves no upload behind. */
public record CorpusUpload(Gateway gateway) {

    /** The {@code pdfs} are for page images. */
    public Corpus send(@Nullable String name, List<Page> pages, Collection<Path> pdfs)
            throws IOException, InterruptedException {
        StoredFile text = gateway.upload("pages.jsonl", pages, StoredFile.Purpose.PAGES);
        List<StoredFile> documents = new ArrayList<>();
        for (Path pdf : pdfs) {
            documents.add(gateway.upload(pdf, StoredFile.Purpose.PDF));
        }
        Corpus corpus = gateway.create(new Corpus.Request(
                text.id(), documents.stream().map(StoredFile::id).toList(), name));
        gateway.delete(text);
        for (StoredFile document : documents) {
            gateway.delete(document);
        }
        return corpus;
    }
}
