package io.querysmith.trainer.embedding;

import io.querysmith.engine.encoder.Encoder;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;

/**
 * Computes every request's vectors on one thread. Small requests that wait together share a pass, and a large one takes
 * its turns a pass at a time, so a question need not wait for a corpus.
 */
@Singleton
public final class SharedEncoder {
    /** A pass of a small encoder then takes a fifth of a second on two cores, and a larger one is no more efficient. */
    private static final int TOKENS_PER_PASS = 1024;

    private final Executor thread = Executors.newSingleThreadExecutor(
            Thread.ofPlatform().daemon().name("encoder").factory());
    private final Queue<Part> waiting = new ConcurrentLinkedQueue<>();

    private record Part(Encoder encoder, List<List<Integer>> rows, CompletableFuture<List<float[]>> vectors) {
        int tokens() {
            return rows.stream().mapToInt(List::size).sum();
        }
    }

    /** {@code checkWanted} is called before each pass, and ends the work by throwing. */
    public List<float[]> embed(Encoder encoder, List<List<Integer>> rows, Runnable checkWanted) {
        // One that is refused later would take its pass's other requests along.
        rows.forEach(encoder::requireReadable);
        List<float[]> vectors = new ArrayList<>();
        for (List<List<Integer>> some : Encoder.passes(rows, List::size, TOKENS_PER_PASS)) {
            checkWanted.run();
            var part = new Part(encoder, some, new CompletableFuture<>());
            waiting.add(part);
            thread.execute(() -> compute(nextPass()));
            try {
                // It cannot be interrupted, since the caller would then let go of weights that are in use.
                vectors.addAll(part.vectors().join());
            } catch (CompletionException e) {
                throw e.getCause() instanceof RuntimeException cause ? cause : e;
            }
        }
        return vectors;
    }

    /** The oldest part, with those of its encoder that fit beside it. Empty if earlier passes have taken them all. */
    private List<Part> nextPass() {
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

    private static void compute(List<Part> pass) {
        if (pass.isEmpty()) {
            return;
        }
        try {
            List<float[]> all = pass.getFirst()
                    .encoder()
                    .embed(pass.stream().flatMap(part -> part.rows().stream()).toList());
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
