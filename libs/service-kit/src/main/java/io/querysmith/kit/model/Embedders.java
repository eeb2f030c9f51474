package io.querysmith.kit.model;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.search.Embedding;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.kit.http.InternalHttp;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Asks for vectors through OpenAI's protocol, so that any such server can stand in for trainer-service. */
@Singleton
public final class Embedders {
    private final EncoderConfig config;
    private final Optional<String> secret;
    private final HttpClient http = ServerConnection.newClient();

    /** What becomes of a text that is longer than the encoder reads. Another server does as it is set to. */
    public enum IfTooLong {
        TRUNCATE,
        REFUSE
    }

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Request(
            String model,
            List<String> input,
            String encodingFormat,
            @Nullable String promptName,
            @Nullable Boolean truncate,
            @Nullable String revision) {}

    @Inject
    Embedders(EncoderConfig config, InternalHttp internal) {
        this(config, internal.secret());
    }

    Embedders(EncoderConfig config, Optional<String> secret) {
        this.config = config;
        this.secret = secret;
    }

    public Embedder of(IfTooLong ifTooLong, Duration outageLimit) {
        var trainer = new ServerConnection(http, config.trainerUrl(), secret, config.timeout(), outageLimit);
        Optional<ServerConnection> hosted = config.url()
                .map(url -> new ServerConnection(http, url, config.apiKey(), config.timeout(), outageLimit));
        return (encoder, texts) -> {
            List<String> input = texts.stream().map(encoder.prefix()::concat).toList();
            return hosted.isPresent() && !Checkpoint.isId(encoder.model())
                    ? ask(hosted.get(), new Request(encoder.model(), input, "base64", null, null, null))
                    // The prefix is in the text, so no prompt of the folder's may come before it.
                    : ask(
                            trainer,
                            new Request(
                                    encoder.model(),
                                    input,
                                    "base64",
                                    "",
                                    ifTooLong == IfTooLong.TRUNCATE,
                                    encoder.revision()));
        };
    }

    private static List<Embedding> ask(ServerConnection server, Request request) {
        return EmbeddingReplies.read(
                server.post("/embeddings", Json.write(request), null).body(),
                request.input().size());
    }
}
