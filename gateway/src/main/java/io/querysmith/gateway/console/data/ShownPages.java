package io.querysmith.gateway.console.data;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.querysmith.contracts.data.Documents;
import io.querysmith.contracts.data.Page;
import io.querysmith.contracts.data.PageRef;
import io.querysmith.formats.pdf.Pdf;
import io.querysmith.gateway.console.Shown;
import io.querysmith.gateway.corpus.CorpusRow;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.kit.blob.BlobStore;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.concurrent.Semaphore;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The text and the images of a corpus's pages, for whoever reads results. */
@Singleton
public final class ShownPages {
    private static final int EXCERPT = 280;

    /** Drawing a page takes a core and much memory, and a browser asks for many at once. */
    private final Semaphore painters = new Semaphore(2, true);

    private final BlobStore blobs;
    private final LoadingCache<String, SequencedMap<PageRef, Page>> texts;
    private final LoadingCache<String, Documents> pdfs;

    /**
     * A page in a list.
     *
     * @param image the address of its picture, if it is a PDF's
     */
    public record Item(
            String file,
            int number,
            String excerpt,
            String href,
            @Nullable String image,
            boolean isEvidence) {}

    ShownPages(BlobStore blobs) {
        this.blobs = blobs;
        this.texts = recent().build(key -> blobs.readJsonLines(key, Page.class).stream()
                .collect(Collectors.toMap(Page::ref, page -> page, (first, _) -> first, LinkedHashMap::new)));
        this.pdfs = recent().build(key -> blobs.readJson(key, Documents.class));
    }

    public List<Item> items(CorpusRow corpus, List<PageRef> pages, Collection<PageRef> evidence) {
        return pages.stream()
                .map(page -> item(corpus, page, evidence.contains(page)))
                .toList();
    }

    Item item(CorpusRow corpus, PageRef page, boolean isEvidence) {
        String text = find(corpus, page).map(Page::text).orElse("").replaceAll("\\s+", " ");
        return new Item(
                page.file(),
                page.pageNumber(),
                text.codePointCount(0, text.length()) > EXCERPT
                        ? text.substring(0, text.offsetByCodePoints(0, EXCERPT)) + "…"
                        : text,
                address(corpus, "page", page),
                pdfOf(corpus, page).map(_ -> address(corpus, "image", page)).orElse(null),
                isEvidence);
    }

    Collection<Page> all(CorpusRow corpus) {
        return texts.get(corpus.pagesBlob()).values();
    }

    Optional<Page> find(CorpusRow corpus, PageRef page) {
        return Optional.ofNullable(texts.get(corpus.pagesBlob()).get(page));
    }

    byte[] image(CorpusRow corpus, PageRef page) throws InterruptedException {
        String blob =
                pdfOf(corpus, page).orElseThrow(() -> ApiException.notFound("The corpus has no PDF of that name."));
        painters.acquire();
        try (Pdf pdf = Pdf.open(blobs.read(blob, InputStream::readAllBytes))) {
            return pdf.preview(page.pageNumber());
        } catch (IOException e) {
            throw ApiException.notFound("The page cannot be drawn: its PDF " + e.getMessage() + ".");
        } finally {
            painters.release();
        }
    }

    private Optional<String> pdfOf(CorpusRow corpus, PageRef page) {
        return Optional.ofNullable(corpus.documentsBlob())
                .map(key -> pdfs.get(key).blobs().get(page.file()));
    }

    private static String address(CorpusRow corpus, String route, PageRef page) {
        return "/console/corpora/%s/%s?file=%s&number=%d"
                .formatted(corpus.id(), route, Shown.inUrl(page.file()), page.pageNumber());
    }

    private static Caffeine<Object, Object> recent() {
        return Caffeine.newBuilder().maximumSize(4).softValues().expireAfterAccess(Duration.ofMinutes(10));
    }
}
