package io.querysmith.gateway.corpus;

import io.querysmith.contracts.api.Corpus;
import io.querysmith.contracts.data.Documents;
import io.querysmith.contracts.data.Page;
import io.querysmith.contracts.json.Json;
import io.querysmith.gateway.workspace.OwnedRow;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.kit.blob.Content;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A corpus, whose pages and PDFs are blobs that are named by their content. */
@Entity
@Table(name = "corpus")
public class CorpusRow extends OwnedRow {
    private String name;
    private int documents;
    private int pages;
    private String pagesBlob;
    private int pdfs;
    private @Nullable String documentsBlob;
    private String warnings;

    CorpusRow() {}

    CorpusRow(String name, List<Page> pages, Documents pdfs, List<String> warnings, BlobStore blobs) {
        super("corpus");
        this.name = name;
        this.documents = (int) pages.stream().map(Page::file).distinct().count();
        this.pages = pages.size();
        this.pagesBlob = blobs.putByDigest("corpora", Content.ofJsonLines(pages));
        this.pdfs = pdfs.blobs().size();
        this.documentsBlob = this.pdfs == 0 ? null : blobs.putByDigest("corpora", Content.ofText(Json.write(pdfs)));
        this.warnings = Json.write(warnings);
    }

    public String pagesBlob() {
        return pagesBlob;
    }

    /** The blob of its {@link Documents}, if it has PDFs. */
    public @Nullable String documentsBlob() {
        return documentsBlob;
    }

    /** Those that it names itself, which its PDFs are not. */
    public List<String> blobs() {
        return documentsBlob == null ? List.of(pagesBlob) : List.of(pagesBlob, documentsBlob);
    }

    public Corpus view() {
        return new Corpus(
                id(), createdAtSeconds(), name, documents, pages, pdfs, List.of(Json.read(warnings, String[].class)));
    }
}
