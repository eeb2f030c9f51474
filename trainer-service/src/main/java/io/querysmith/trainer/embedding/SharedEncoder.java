package io.querysmith.trainer.embedding;

import io.querysmith.engine.encoder.Encoder;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Computes every request's vectors on one thread. Requests take turns by the pass, so a question need not wait for a corpus. */
@Singleton
public final class SharedEncoder {
    /** A pass of a small encoder then takes a fifth of a second on two cores, and a larger one is no more efficient. */
    private static final int TOKENS_PER_PASS = 1024;

    private final ExecutorService thread = Executors.newSingleThreadExecutor(
            Thread.ofPlatform().daemon().name("encoder").factory());

    /** {@code checkWanted} is called before each pass, and ends the work by throwing. */
    public List<float[]> embed(Encoder encoder, List<List<Integer>> rows, Runnable checkWanted) {
        List<float[]> vectors = new ArrayList<>();
        for (List<List<Integer>> pass : Encoder.passes(rows, List::size, TOKENS_PER_PASS)) {
            checkWanted.run();
            try {
                // It cannot be interrupted, since the caller would then let go of weights that are in use.
                vectors.addAll(CompletableFuture.supplyAsync(() -> encoder.embed(pass), thread)
                        .join());
            } catch (CompletionException e) {
                throw e.getCause() instanceof RuntimeException cause ? cause : e;
            }
        }
        return vectors;
    }
}
