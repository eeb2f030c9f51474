package io.querysmith.rollout.sampler;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.querysmith.contracts.run.LiveQuestion;
import io.querysmith.contracts.run.ModelServer;
import io.querysmith.contracts.run.PixelLimits;
import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.kit.http.InternalHttp;
import io.querysmith.kit.model.ServerConnection;
import io.querysmith.rollout.RolloutConfig;
import jakarta.inject.Singleton;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The platform's own sampler, and the outside servers that runs name. */
@Singleton
public final class Samplers {
    private final RolloutConfig config;
    private final BlobStore blobs;
    private final HttpClient http = ServerConnection.newClient();
    private final LoadingCache<ModelServer, ServerConnection> outside =
            Caffeine.newBuilder().expireAfterAccess(Duration.ofHours(1)).build(this::connect);
    private final ServerConnection own;
    private final ServerConnection ownWhileAUserWaits;

    Samplers(RolloutConfig config, BlobStore blobs, InternalHttp internal) {
        this.config = config;
        this.blobs = blobs;
        URI url = config.sampler().url();
        Optional<String> key = url.resolve("/").equals(config.trainerUrl().resolve("/"))
                ? internal.secret()
                : config.sampler().apiKey();
        this.own = connect(url, key, config.outageLimit());
        this.ownWhileAUserWaits = connect(url, key, config.liveOutageLimit());
    }

    /** Token ids are large, and so are asked for only where a trajectory may be trained on. */
    public Sampler of(QuestionTask task) {
        ModelServer server = task.agent().map(Policy.Agent::server).orElse(null);
        PixelLimits pixels = task.agent().map(Policy.Agent::pixels).orElse(null);
        return new OpenAiSampler(
                server == null ? own : outside.get(server),
                wire(task.batch().purpose() instanceof Purpose.Teaching, pixels, server == null));
    }

    /** A run that can be asked has used the platform's own sampler. */
    public Sampler of(LiveQuestion question) {
        PixelLimits pixels = question.policy() instanceof Policy.Agent agent ? agent.pixels() : null;
        return new OpenAiSampler(ownWhileAUserWaits, wire(false, pixels, true));
    }

    private OpenAiWire wire(boolean wantsTokens, @Nullable PixelLimits pixels, boolean isOwn) {
        return new OpenAiWire(key -> blobs.read(key, InputStream::readAllBytes), wantsTokens, pixels, isOwn);
    }

    private ServerConnection connect(ModelServer server) {
        return connect(
                server.url(),
                Optional.ofNullable(server.keyBlob())
                        .map(key -> blobs.read(key, in -> new String(in.readAllBytes(), UTF_8))),
                config.outageLimit());
    }

    private ServerConnection connect(URI url, Optional<String> apiKey, Duration outageLimit) {
        return new ServerConnection(http, url, apiKey, config.sampler().timeout(), outageLimit);
    }
}
