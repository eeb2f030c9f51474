package io.querysmith.searchservice;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.querysmith.contracts.chat.Part;
import io.querysmith.contracts.data.Documents;
import io.querysmith.contracts.data.PageRef;
import io.querysmith.formats.pdf.Pdf;
import io.querysmith.kit.blob.BlobStore;
import jakarta.inject.Singleton;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Draws pages of PDFs, each once, in the background. The images are kept in the blob store. */
@Singleton
final class PageImages {
    private final BlobStore blobs;
    private final LoadingCache<String, Documents> documents;
    private final Executor painter = Executors.newSingleThreadExecutor(
            Thread.ofPlatform().daemon().name("page-images").factory());

    /** A failure is remembered too, so that a page which cannot be drawn is not tried for every search. */
    private final Cache<String, CompletableFuture<String>> byKey = Caffeine.newBuilder()
            .maximumSize(10_000)
            .expireAfterWrite(Duration.ofHours(1))
            .build();

    PageImages(BlobStore blobs) {
        this.blobs = blobs;
        this.documents = Caffeine.newBuilder().maximumSize(16).build(key -> blobs.readJson(key, Documents.class));
    }

    /** The blob of the page's PNG, once it is drawn. */
    CompletableFuture<String> of(String documentsBlob, PageRef page) {
        String pdf = documents.get(documentsBlob).blobs().get(page.file());
        if (pdf == null) {
            return CompletableFuture.failedFuture(new FileNotFoundException("the corpus has no such PDF"));
        }
        String key = Part.PageImage.FOLDER + pdf + "/" + page.pageNumber() + ".png";
        // Its corpus may have been deleted, and made again.
        byKey.asMap()
                .computeIfPresent(
                        key, (_, image) -> image.state() == Future.State.SUCCESS && !blobs.exists(key) ? null : image);
        return byKey.get(
                key,
                _ -> blobs.exists(key)
                        ? CompletableFuture.completedFuture(key)
                        : CompletableFuture.supplyAsync(() -> draw(pdf, page.pageNumber(), key), painter));
    }

    private String draw(String pdfBlob, int pageNumber, String key) {
        try (Pdf pdf = Pdf.open(blobs.read(pdfBlob, InputStream::readAllBytes))) {
            byte[] png = pdf.png(pageNumber, Pdf.MAX_IMAGE_BYTES);
            blobs.put(key, out -> out.write(png));
            return key;
        } catch (IOException e) {
            throw new UncheckedIOException("its PDF " + e.getMessage(), e);
        }
    }
}
