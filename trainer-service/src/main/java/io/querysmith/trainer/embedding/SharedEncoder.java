package io.querysmith.trainer.embedding;

import io.querysmith.engine.encoder.Encoder;
import io.querysmith.trainer.model.Devices;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Computes every request's vectors. Small requests that wait together share a pass, and a large one takes its turns a
 * pass at a time, so a question need not wait for a corpus.
 */
@Singleton
public final class SharedEncoder {
    /** A pass of a small encoder then takes a tenth of a second on one core, and a larger one is no more efficient. */
    private static final int TOKENS_PER_PASS = 512;

    /** Then a lane's thread ends, and with it the helpers that would slow sampling and training. */
    private static final Duration IDLE_LIMIT = Duration.ofSeconds(5);

    private final int lanes;
    private final Executor threads;
    private final Queue<Part> waiting = new ArrayDeque<>();
    private final AtomicInteger partsInHand = new AtomicInteger();

    private record Part(Encoder encoder, List<List<Integer>> rows, CompletableFuture<List<float[]>> vectors) {
        int tokens() {
            return rows.stream().mapToInt(List::size).sum();
        }
    }

    /** An encoder's operations are short, so a CPU's threads wait less for each other in two passes than in one. */
    @Inject
    SharedEncoder(Devices devices) {
        this(
                devices.replicas().getFirst().isCuda() || devices.threads() % 2 != 0 ? 1 : 2,
                IDLE_LIMIT,
                Thread.ofPlatform().daemon().name("encoder-", 0).factory());
    }

    SharedEncoder(int lanes, Duration idleLimit, ThreadFactory laneThreads) {
        this.lanes = lanes;
        var pool = new ThreadPoolExecutor(
                lanes, lanes, idleLimit.toMillis(), TimeUnit.MILLISECONDS, new LinkedBlockingQueue<>(), laneThreads);
        pool.allowCoreThreadTimeOut(true);
        this.threads = pool;
    }

    /** {@code checkWanted} is called before each pass, and ends the work by throwing. */
    public List<float[]> embed(Encoder encoder, List<List<Integer>> rows, Runnable checkWanted) {
        // One that is refused later would take its pass's other requests along.
        rows.forEach(encoder::requireReadable);
        List<Part> parts = Encoder.passes(rows, List::size, TOKENS_PER_PASS).stream()
                .map(some -> new Part(encoder, some, new CompletableFuture<>()))
                .toList();
        partsInHand.addAndGet(parts.size());
        try {
            takeTurns(parts, checkWanted);
            return parts.stream()
                    .flatMap(part -> part.vectors().join().stream())
                    .toList();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        } finally {
            partsInHand.addAndGet(-parts.size());
        }
    }

    /** Keeps a part in the queue for each lane, until all are done or one has failed. */
    private void takeTurns(List<Part> parts, Runnable checkWanted) {
        Deque<CompletableFuture<?>> underWay = new ArrayDeque<>();
        try {
            for (Part part : parts) {
                if (underWay.size() == lanes) {
                    underWay.remove().join();
                }
                checkWanted.run();
                enqueue(part);
                underWay.add(part.vectors());
            }
        } finally {
            // Neither a fault nor an interrupt may let the caller go, who would free weights that are in use.
            underWay.forEach(vectors -> vectors.handle((_, _) -> null).join());
        }
    }

    private synchronized void enqueue(Part part) {
        waiting.add(part);
        threads.execute(() -> compute(nextPass()));
    }

    /** The oldest part, with those of its encoder that fit beside it. Empty if earlier passes have taken them all. */
    private synchronized List<Part> nextPass() {
        List<Part> pass = new ArrayList<>();
        int tokens = 0;
        for (Iterator<Part> parts = waiting.iterator(); parts.hasNext(); ) {
            Part part = parts.next();
            if (pass.isEmpty()
                    || (part.encoder().equals(pass.getFirst().encoder())
                            && tokens + part.tokens() <= TOKENS_PER_PASS)) {
                parts.remove();
                pass.add(part);
                tokens += part.tokens();
            }
        }
        return pass;
    }

    private void compute(List<Part> pass) {
        if (pass.isEmpty()) {
            return;
        }
        try {
            Encoder encoder = pass.getFirst().encoder();
            // A lone question is answered sooner by all threads.
            encoder.torch().shareThreads(partsInHand.get() > pass.size() ? lanes : 1);
            List<float[]> all = encoder.embed(
                    pass.stream().flatMap(part -> part.rows().stream()).toList());
            int start = 0;
            for (Part part : pass) {
                part.vectors().complete(all.subList(start, start + part.rows().size()));
                start += part.rows().size();
            }
        } catch (RuntimeException | Error fault) {
            pass.forEach(part -> part.vectors().completeExceptionally(fault));
        }
    }
}
