package io.querysmith.searchservice;

import static java.util.Objects.requireNonNull;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.data.Page;
import io.querysmith.contracts.search.Embedding;
import io.querysmith.contracts.search.EncoderRef;
import io.querysmith.contracts.search.PageVectors;
import io.querysmith.kit.fault.Faults;
import io.querysmith.kit.model.Embedder;
import io.querysmith.kit.model.RequestFailedException;
import io.querysmith.search.dense.Chunks;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Gatherers;
import java.util.stream.IntStream;

/** Covers pages whole. Only the encoder knows its tokens, so a chunk that it finds too long is halved. */
record ChunkEncoder(Embedder embedder) {
    /** Hosted encoders commonly take no more in one request. */
    private static final int CHUNKS_PER_REQUEST = 32;

    List<PageVectors> encode(EncoderRef encoder, List<Page> pages) {
        List<List<String>> chunks =
                pages.stream().map(page -> Chunks.of(page.text())).toList();
        Map<String, List<Embedding>> byChunk = new HashMap<>();
        chunks.stream()
                .flatMap(List::stream)
                .distinct()
                .gather(Gatherers.windowFixed(CHUNKS_PER_REQUEST))
                .forEach(some -> byChunk.putAll(encodeAll(encoder, some)));
        return IntStream.range(0, pages.size())
                .mapToObj(place -> new PageVectors(pages.get(place).ref(), inOrder(chunks.get(place), byChunk)))
                .toList();
    }

    private Map<String, List<Embedding>> encodeAll(EncoderRef encoder, List<String> chunks) {
        Map<String, List<Embedding>> byChunk = new HashMap<>();
        try {
            List<Embedding> vectors = embedder.embed(encoder, chunks);
            IntStream.range(0, chunks.size())
                    .forEach(place -> byChunk.put(chunks.get(place), List.of(vectors.get(place))));
        } catch (RequestFailedException.PromptTooLong refusal) {
            if (chunks.size() == 1) {
                return Map.of(chunks.getFirst(), encodeHalves(encoder, chunks.getFirst(), refusal));
            }
            byChunk.putAll(encodeAll(encoder, chunks.subList(0, chunks.size() / 2)));
            byChunk.putAll(encodeAll(encoder, chunks.subList(chunks.size() / 2, chunks.size())));
        } catch (RequestFailedException refusal) {
            throw refused(encoder, refusal);
        }
        return byChunk;
    }

    private List<Embedding> encodeHalves(EncoderRef encoder, String chunk, RequestFailedException refusal) {
        List<String> halves = Chunks.halves(chunk);
        if (halves.size() < 2) {
            throw refused(encoder, refusal);
        }
        return inOrder(halves, encodeAll(encoder, halves));
    }

    private static List<Embedding> inOrder(List<String> chunks, Map<String, List<Embedding>> byChunk) {
        return chunks.stream()
                .flatMap(chunk -> requireNonNull(byChunk.get(chunk)).stream())
                .toList();
    }

    private static InvalidInputException refused(EncoderRef encoder, RequestFailedException refusal) {
        return new InvalidInputException(
                "The encoder '%s' cannot read the pages. %s".formatted(encoder.model(), Faults.describe(refusal)),
                refusal);
    }
}
