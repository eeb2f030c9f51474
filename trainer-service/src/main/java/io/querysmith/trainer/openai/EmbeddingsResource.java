package io.querysmith.trainer.openai;

import static java.util.Objects.requireNonNullElse;

import io.querysmith.engine.hub.DownloadProgress;
import io.querysmith.trainer.embedding.SharedEncoder;
import io.querysmith.trainer.model.EncoderModels;
import io.vertx.core.http.HttpServerResponse;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.stream.IntStream;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** OpenAI's embeddings, from a base encoder or a tuned one. */
@Path("/v1/embeddings")
class EmbeddingsResource {
    private final EncoderModels encoders;
    private final SharedEncoder shared;

    record Vectors(String object, List<Item> data, String model, Usage usage) {}

    record Item(String object, int index, Object embedding) {}

    record Usage(int promptTokens, int totalTokens) {}

    EmbeddingsResource(EncoderModels encoders, SharedEncoder shared) {
        this.encoders = encoders;
        this.shared = shared;
    }

    /** {@code resolved} comes from the gateway, which knows what the public name in the body stands for. */
    @POST
    @Produces(MediaType.APPLICATION_JSON)
    public Vectors embed(String body, @RestQuery @Nullable String resolved, HttpServerResponse response) {
        EmbeddingRequest request = EmbeddingRequest.read(body);
        EncoderModels.Found found = encoders.fetch(
                        requireNonNullElse(resolved, request.model()), DownloadProgress.UNHEARD)
                .atRevision(requireNonNullElse(request.revision(), ""));
        try (EncoderModels.Borrowed borrowed = encoders.borrow(found)) {
            List<List<Integer>> rows = request.rowsFor(borrowed.encoder());
            List<float[]> vectors = shared.embed(borrowed.encoder(), rows, () -> {
                if (response.closed()) {
                    throw new WebApplicationException("The caller has gone.", Response.Status.REQUEST_TIMEOUT);
                }
            });
            List<Item> items = IntStream.range(0, vectors.size())
                    .mapToObj(index -> new Item("embedding", index, request.format(vectors.get(index))))
                    .toList();
            int tokens = rows.stream().mapToInt(List::size).sum();
            return new Vectors("list", items, request.model(), new Usage(tokens, tokens));
        }
    }
}
