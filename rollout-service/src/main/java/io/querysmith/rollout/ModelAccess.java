package io.querysmith.rollout;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.querysmith.contracts.run.LiveQuestion;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.search.Embedding;
import io.querysmith.contracts.search.EncoderRef;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.kit.model.Embedder;
import io.querysmith.kit.model.Embedders;
import io.querysmith.rollout.policy.Models;
import io.querysmith.rollout.sampler.Sampler;
import io.querysmith.rollout.sampler.Samplers;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;

/** Gives each question its models. Systems that are measured ask them much the same, which is asked only once. */
@Singleton
final class ModelAccess {
    private static final int REMEMBERED = 20_000;
    private static final Duration REMEMBERED_FOR = Duration.ofMinutes(15);

    private final Samplers samplers;
    private final Embedder inARun;
    private final Embedder whileAUserWaits;
    private final Cache<Sampling, List<Sampler.Sampled>> samples = recent();
    private final Cache<Encoding, List<Embedding>> vectors = recent();

    private record Sampling(String runId, Sampler.Request request, int count) {}

    private record Encoding(String runId, EncoderRef encoder, List<String> texts) {}

    ModelAccess(Samplers samplers, Embedders embedders, RolloutConfig config) {
        this.samplers = samplers;
        this.inARun = embedders.of(Embedders.IfTooLong.TRUNCATE, config.outageLimit());
        this.whileAUserWaits = embedders.of(Embedders.IfTooLong.TRUNCATE, config.liveOutageLimit());
    }

    /** {@code checkWanted} ends the question by throwing. */
    Models of(QuestionTask task, Runnable checkWanted) {
        Sampler sampler = (request, count) -> {
            checkWanted.run();
            return samplers.of(task).complete(request, count);
        };
        if (task.batch().purpose() instanceof Purpose.Teaching || task.agent().isPresent()) {
            return new Models(sampler, inARun);
        }
        return new Models(
                (request, count) -> once(
                        samples, new Sampling(task.runId(), request, count), () -> sampler.complete(request, count)),
                (encoder, texts) ->
                        once(vectors, new Encoding(task.runId(), encoder, texts), () -> inARun.embed(encoder, texts)));
    }

    Models of(LiveQuestion question, Runnable checkWanted) {
        Sampler sampler = (request, count) -> {
            checkWanted.run();
            return samplers.of(question).complete(request, count);
        };
        return new Models(sampler, whileAUserWaits);
    }

    /** Not the cache's own loading, which would hold up other keys for as long as the model takes. */
    private static <K, V> V once(Cache<K, V> cache, K key, Supplier<V> ask) {
        V answer = cache.getIfPresent(key);
        if (answer == null) {
            answer = ask.get();
            cache.put(key, answer);
        }
        return answer;
    }

    private static <K, V> Cache<K, V> recent() {
        return Caffeine.newBuilder()
                .maximumSize(REMEMBERED)
                .expireAfterAccess(REMEMBERED_FOR)
                .build();
    }
}
