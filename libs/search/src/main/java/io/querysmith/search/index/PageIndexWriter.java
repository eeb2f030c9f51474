package io.querysmith.search.index;

import io.querysmith.contracts.data.Page;
import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.store.Directory;

/**
 * Writes the Lucene index that {@link PageIndex} reads.
 *
 * @param detail what is recorded of each word: phrases need positions
 * @param whenEnriched makes more fields of a page's text and questions, in an index that has any questions
 */
public record PageIndexWriter(
        Analyzer analyzer, IndexOptions detail, BiFunction<String, List<String>, List<Field>> whenEnriched) {
    static final String FILE = "file";
    static final String PAGE_NUMBER = "page_number";
    static final String TOTAL_PAGES = "total_pages";
    static final String TEXT = "text";

    public void write(Directory directory, List<Page> pages, List<Question> enrichment) throws IOException {
        Map<PageRef, List<String>> questionsByPage = questionsByPage(enrichment);
        FieldType words = new FieldType();
        words.setIndexOptions(detail);
        words.setStoreTermVectors(true);
        // This merge policy keeps the pages in order, so a tie goes to the earlier one.
        var config = new IndexWriterConfig(analyzer).setMergePolicy(new LogDocMergePolicy());
        try (IndexWriter writer = new IndexWriter(directory, config)) {
            for (Page page : pages) {
                List<String> questions = questionsByPage.getOrDefault(page.ref(), List.of());
                Document document = document(page, questions, words);
                if (!enrichment.isEmpty()) {
                    whenEnriched.apply(page.text(), questions).forEach(document::add);
                }
                writer.addDocument(document);
            }
            writer.forceMerge(1);
        }
    }

    private static Map<PageRef, List<String>> questionsByPage(List<Question> questions) {
        Map<PageRef, List<String>> byPage = new HashMap<>();
        for (Question question : questions) {
            if (question.split() != Split.TRAIN) {
                throw new IllegalArgumentException(
                        "Only training questions may enrich an index, and '" + question.id() + "' is not one");
            }
            question.evidencePages()
                    .forEach(page ->
                            byPage.computeIfAbsent(page, _ -> new ArrayList<>()).add(question.question()));
        }
        return byPage;
    }

    private static Document document(Page page, List<String> questions, FieldType words) {
        Document document = new Document();
        document.add(new StoredField(FILE, page.file()));
        document.add(new StoredField(PAGE_NUMBER, page.pageNumber()));
        document.add(new StoredField(TOTAL_PAGES, page.totalPages()));
        document.add(new StoredField(TEXT, page.text()));
        document.add(new Field(PageIndex.WORDS, page.text(), words));
        questions.forEach(question -> document.add(new Field(PageIndex.WORDS, question, words)));
        return document;
    }
}
