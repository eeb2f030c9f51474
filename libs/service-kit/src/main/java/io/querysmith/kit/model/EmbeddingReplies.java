package io.querysmith.kit.model;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.search.Embedding;
import io.querysmith.kit.fault.Faults;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Reads OpenAI's list of embeddings. Some servers write numbers, whichever format was asked for. */
final class EmbeddingReplies {
    record Reply(List<Item> data) {}

    record Item(int index, JsonNode embedding) {
        Embedding vector() {
            return embedding.isTextual()
                    ? new Embedding(embedding.asText())
                    : Embedding.of(Json.mapper().convertValue(embedding, float[].class));
        }
    }

    private EmbeddingReplies() {}

    static List<Embedding> read(String body, int texts) {
        try {
            List<Item> items = Json.read(body, Reply.class).data().stream()
                    .sorted(Comparator.comparingInt(Item::index))
                    .toList();
            if (!items.stream()
                    .map(Item::index)
                    .toList()
                    .equals(IntStream.range(0, texts).boxed().toList())) {
                throw new IllegalArgumentException("it has %d vectors for %d texts".formatted(items.size(), texts));
            }
            List<Embedding> vectors = items.stream().map(Item::vector).toList();
            // One that cannot be searched must not be stored either.
            vectors.forEach(Embedding::direction);
            return vectors;
        } catch (IllegalArgumentException e) {
            throw new InvalidInputException(
                    "The encoder's answer is not OpenAI's list of embeddings (%s). Check QUERYSMITH_ENCODER_URL."
                            .formatted(Faults.describe(e)),
                    e);
        }
    }
}
