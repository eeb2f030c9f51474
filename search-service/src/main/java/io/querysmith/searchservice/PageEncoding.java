package io.querysmith.searchservice;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.querysmith.contracts.data.Page;
import io.querysmith.contracts.run.Stage;
import io.querysmith.contracts.search.IndexRef;
import io.querysmith.contracts.search.PageVectors;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.kit.blob.VectorBlobs;
import io.querysmith.kit.messaging.Publisher;
import io.querysmith.kit.model.Embedder;
import io.querysmith.kit.model.Embedders;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.stream.Gatherers;
import java.util.stream.Stream;

/** Computes the vectors that a corpus still lacks, for as long as a run is waiting for them. */
@Singleton
final class PageEncoding {
    private static final Duration OUTAGE_LIMIT = Duration.ofMinutes(1);

    /** A run asks twice a second while it waits. */
    private static final Duration ABANDONED_AFTER = Duration.ofSeconds(30);

    private final BlobStore blobs;
    private final ChunkEncoder encoder;
    private final BiConsumer<String, RunEvent.Detail> report;
    private final Cache<Wish, Boolean> waiting =
            Caffeine.newBuilder().expireAfterWrite(ABANDONED_AFTER).build();

    @Inject
    PageEncoding(BlobStore blobs, Embedders embedders, Publisher publisher) {
        this(blobs, embedders.of(Embedders.IfTooLong.REFUSE, OUTAGE_LIMIT), publisher::report);
    }

    PageEncoding(BlobStore blobs, Embedder embedder, BiConsumer<String, RunEvent.Detail> report) {
        this.blobs = blobs;
        this.encoder = new ChunkEncoder(embedder);
        this.report = report;
    }

    void wantedBy(IndexRef vectors, String runId) {
        waiting.put(new Wish(vectors, runId), true);
    }

    /** Those of every page, in the corpus's order. */
    Stream<PageVectors> vectorsOf(IndexRef ref) {
        var stored = new VectorBlobs(blobs, ref);
        List<Page> pages = blobs.readJsonLines(ref.pages(), Page.class);
        List<List<Page>> parts = pages.stream()
                .gather(Gatherers.windowFixed(VectorBlobs.PAGES_PER_PART))
                .toList();
        int done = 0;
        for (int part = 0; part < parts.size(); part++) {
            done += parts.get(part).size();
            if (!stored.has(part)) {
                stored.put(part, encoder.encode(requireNonNull(ref.encoder()), parts.get(part)));
                tell(ref, new RunEvent.Progress(Stage.EMBED, done, pages.size(), RunEvent.Unit.PAGES));
            }
        }
        return stored.read();
    }

    private void tell(IndexRef ref, RunEvent.Progress progress) {
        List<String> runs = waiting.asMap().keySet().stream()
                .filter(wish -> wish.vectors().equals(ref))
                .map(Wish::runId)
                .toList();
        if (runs.isEmpty()) {
            throw new CancellationException("No run was waiting for the pages' vectors any more");
        }
        runs.forEach(runId -> report.accept(runId, progress));
    }

    private record Wish(IndexRef vectors, String runId) {}
}
