package io.querysmith.kit.model;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.search.Embedding;
import io.querysmith.contracts.search.EncoderRef;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A request for vectors, whose last three fields only trainer-service knows. */
@JsonInclude(JsonInclude.Include.NON_NULL)
record EmbeddingCall(
        String model,
        List<String> input,
        String encodingFormat,
        @Nullable String promptName,
        @Nullable Boolean truncate,
        @Nullable String revision) {
    static EmbeddingCall ofOpenAi(EncoderRef encoder, List<String> texts) {
        return new EmbeddingCall(
                encoder.model(), texts.stream().map(encoder.prefix()::concat).toList(), "base64", null, null, null);
    }

    /** The prefix is in the text, so no prompt of the folder's may come before it. */
    static EmbeddingCall ofTrainer(EncoderRef encoder, List<String> texts, boolean truncate) {
        EmbeddingCall plain = ofOpenAi(encoder, texts);
        return new EmbeddingCall(plain.model, plain.input, plain.encodingFormat, "", truncate, encoder.revision());
    }

    List<Embedding> sendTo(ServerConnection server) {
        return EmbeddingReplies.read(
                server.post("/embeddings", Json.write(this), null).body(), input.size());
    }
}
