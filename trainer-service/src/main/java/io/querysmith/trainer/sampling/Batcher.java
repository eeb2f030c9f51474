package io.querysmith.trainer.sampling;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Gathers concurrent requests, and has one thread answer those with the same key together. Idle, it uses no CPU. */
final class Batcher<K, Q, A> implements AutoCloseable {
    private final Answerer<K, Q, A> answerAll;
    private final int batchSize;
    private final Duration patience;
    private final BlockingQueue<Waiting<K, Q, A>> queue = new LinkedBlockingQueue<>();
    private final ExecutorService worker = Executors.newSingleThreadExecutor(
            Thread.ofPlatform().daemon().name("sampler").factory());

    /** Answers a batch, and hands over each answer with its request's index as soon as it has it. */
    @FunctionalInterface
    interface Answerer<K, Q, A> {
        void answer(K key, List<Q> requests, BiConsumer<Integer, A> done);
    }

    private record Waiting<K, Q, A>(K key, Q request, CompletableFuture<A> answer) {}

    Batcher(Answerer<K, Q, A> answerAll, int batchSize, Duration patience) {
        this.answerAll = answerAll;
        this.batchSize = batchSize;
        this.patience = patience;
    }

    CompletableFuture<A> submit(K key, Q request) {
        var answer = new CompletableFuture<A>();
        queue.add(new Waiting<>(key, request, answer));
        worker.execute(() -> gather().forEach(this::answer));
        return answer;
    }

    /** Gathers nothing if an earlier turn has taken this turn's request along. */
    private Map<K, List<Waiting<K, Q, A>>> gather() {
        Map<K, List<Waiting<K, Q, A>>> byKey = new LinkedHashMap<>();
        int gathered = 0;
        Waiting<K, Q, A> next = queue.poll();
        while (next != null) {
            byKey.computeIfAbsent(next.key(), _ -> new ArrayList<>()).add(next);
            gathered++;
            next = gathered < batchSize ? awaitAnother() : null;
        }
        return byKey;
    }

    private @Nullable Waiting<K, Q, A> awaitAnother() {
        try {
            return queue.poll(patience.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return null;
        }
    }

    private void answer(K key, List<Waiting<K, Q, A>> batch) {
        try {
            answerAll.answer(
                    key,
                    batch.stream().map(Waiting::request).toList(),
                    (index, answer) -> batch.get(index).answer().complete(answer));
        } catch (RuntimeException | Error fault) {
            batch.forEach(waiting -> waiting.answer().completeExceptionally(fault));
        }
    }

    @Override
    public void close() {
        worker.shutdownNow();
        queue.forEach(waiting -> waiting.answer().cancel(false));
    }
}
