package io.querysmith.gateway.corpus;

import io.querysmith.contracts.api.Corpus;
import io.querysmith.contracts.data.Documents;
import io.querysmith.contracts.data.Page;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.search.IndexRef;
import io.querysmith.contracts.search.Language;
import io.querysmith.contracts.search.SearchMode;
import io.querysmith.formats.document.CorpusText;
import io.querysmith.gateway.workspace.OwnedRow;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.kit.blob.Content;
import io.querysmith.search.language.Languages;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.util.List;
import java.util.Objects;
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
    private String skipped;

    @Enumerated(EnumType.STRING)
    private Language language;

    CorpusRow() {}

    CorpusRow(CorpusDraft draft, Documents pdfs, BlobStore blobs) {
        super("corpus");
        List<Page> pages = draft.text().pages();
        this.name = draft.name();
        this.language = Objects.requireNonNullElseGet(draft.language(), () -> Languages.of(pages));
        this.skipped = Json.write(draft.text().skipped());
        this.documents = (int) pages.stream().map(Page::file).distinct().count();
        this.pages = pages.size();
        this.pagesBlob = blobs.putByDigest("corpora", Content.ofJsonLines(pages));
        this.pdfs = pdfs.blobs().size();
        this.documentsBlob = this.pdfs == 0 ? null : blobs.putByDigest("corpora", Content.ofText(Json.write(pdfs)));
        this.warnings = Json.write(draft.text().warnings());
    }

    public String pagesBlob() {
        return pagesBlob;
    }

    public IndexRef index(SearchMode mode) {
        return new IndexRef(mode, pagesBlob, null, language);
    }

    public CorpusText text(BlobStore blobs) {
        return CorpusText.of(blobs.readJsonLines(pagesBlob, Page.class))
                .skipping(List.of(Json.read(skipped, String[].class)));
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
                id(),
                createdAtSeconds(),
                name,
                documents,
                pages,
                pdfs,
                List.of(Json.read(warnings, String[].class)),
                language);
    }
}
