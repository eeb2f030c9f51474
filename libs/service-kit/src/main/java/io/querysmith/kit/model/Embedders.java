package io.querysmith.kit.model;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.search.EncoderRef;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.kit.http.InternalHttp;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.Optional;

/** Asks for vectors through OpenAI's protocol, so that any such server can stand in for trainer-service. */
@Singleton
public final class Embedders {
    private final EncoderConfig config;
    private final Optional<String> secret;
    private final HttpClient http = ServerConnection.newClient();

    /** What becomes of a text that is longer than the encoder reads.  */
    public enum IfTooLong {
        TRUNCATE,
        REFUSE
    }

    @Inject
    Embedders(EncoderConfig config, InternalHttp internal) {
        this(config, internal.secret());
    }

    Embedders(EncoderConfig config, Optional<String> secret) {
        this.config = config;
        this.secret = secret;
    }

    public Embedder of(IfTooLong ifTooLong, Duration outageLimit) {
        var own = new ServerConnection(http, config.trainerUrl(), secret, config.timeout(), outageLimit);
        Embedder trainer = (encoder, texts) -> EmbeddingCall.ofTrainer(encoder, texts, ifTooLong == IfTooLong.TRUNCATE)
                .sendTo(own);
        Optional<Embedder> hosted = config.url()
                .map(url -> new ServerConnection(http, url, config.apiKey(), config.timeout(), outageLimit))
                .map(server -> new HostedEmbedder(server, trainer, ifTooLong));
        return (encoder, texts) -> serverOf(encoder, trainer, hosted).embed(encoder, texts);
    }

    /** A base that has no revision is one that the trainer has never seen. */
    private static Embedder serverOf(EncoderRef encoder, Embedder trainer, Optional<Embedder> hosted) {
        if (Checkpoint.isId(encoder.model())) {
            return trainer;
        }
        if (hosted.isEmpty() && encoder.revision().isEmpty()) {
            throw new InvalidInputException(
                    "The encoder '%s' is hosted, but QUERYSMITH_ENCODER_URL is not set. Set it for rollout-service and search-service."
                            .formatted(encoder.model()));
        }
        return hosted.orElse(trainer);
    }
}
