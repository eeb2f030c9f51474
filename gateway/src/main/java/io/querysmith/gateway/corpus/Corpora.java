package io.querysmith.gateway.corpus;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.querysmith.contracts.api.Corpus;
import io.querysmith.contracts.api.StoredFile;
import io.querysmith.contracts.data.Page;
import io.querysmith.contracts.search.IndexRef;
import io.querysmith.contracts.search.SearchMode;
import io.querysmith.contracts.topic.CorpusAdded;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.formats.PageReader;
import io.querysmith.gateway.file.StoredFiles;
import io.querysmith.gateway.http.Given;
import io.querysmith.gateway.listing.ListedRows;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.kit.blob.Content;
import io.querysmith.store.outbox.Outbox;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Objects;

/** Makes corpora of uploaded pages. */
@ApplicationScoped
public class Corpora implements ListedRows<CorpusRow> {
    private final StoredFiles files;
    private final BlobStore blobs;
    private final Outbox outbox;

    Corpora(StoredFiles files, BlobStore blobs, Outbox outbox) {
        this.files = files;
        this.blobs = blobs;
        this.outbox = outbox;
    }

    @Override
    public String noun() {
        return "corpus";
    }

    Corpus create(Corpus.Request request) {
        CorpusRow row = files.read(request.file(), StoredFile.Purpose.PAGES, (in, filename) -> {
            String name = Given.name("name", Objects.requireNonNullElse(request.name(), filename));
            List<Page> pages = PageReader.read(in, filename);
            return new CorpusRow(name, pages, blobs.putByDigest("corpora", Content.ofJsonLines(pages)));
        });
        QuarkusTransaction.requiringNew().run(() -> {
            persist(row);
            outbox.add(
                    Topic.CORPORA, new CorpusAdded(row.id(), new IndexRef(SearchMode.RANKED, row.pagesBlob(), null)));
        });
        return row.view();
    }
}
