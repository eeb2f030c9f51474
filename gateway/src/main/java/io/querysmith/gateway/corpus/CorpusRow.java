package io.querysmith.gateway.corpus;

import io.querysmith.contracts.api.Corpus;
import io.querysmith.contracts.data.Page;
import io.querysmith.gateway.listing.ListedRow;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.util.List;

/** A corpus, whose pages are a blob that is named by its content. */
@Entity
@Table(name = "corpus")
public class CorpusRow extends ListedRow {
    private String name;
    private int documents;
    private int pages;
    private String pagesBlob;

    CorpusRow() {}

    CorpusRow(String name, List<Page> pages, String pagesBlob) {
        super("corpus");
        this.name = name;
        this.documents = (int) pages.stream().map(Page::file).distinct().count();
        this.pages = pages.size();
        this.pagesBlob = pagesBlob;
    }

    public String pagesBlob() {
        return pagesBlob;
    }

    public Corpus view() {
        return new Corpus(id(), createdAtSeconds(), name, documents, pages);
    }
}
