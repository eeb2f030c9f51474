package io.querysmith.engine.training;

import io.querysmith.engine.tensor.Scope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Data-parallel training. Each replica takes some of a batch's passes on a thread of its own, and the first gathers the
 * gradients in a fixed order. How a batch is split does not change the result.
 */
final class Replicas implements AutoCloseable {
    private final List<Backpropagation> replicas = new ArrayList<>();
    private final PassLimit passLimit;
    private final ExecutorService threads = Executors.newCachedThreadPool(
            Thread.ofPlatform().daemon().name("replica-", 1).factory());

    Replicas(List<? extends Learner> learners, TrainerSettings settings) {
        passLimit = settings.passLimit();
        try {
            learners.forEach(learner -> replicas.add(new Backpropagation(learner, settings)));
            broadcast();
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** The one whose weights are updated. */
    Backpropagation first() {
        return replicas.getFirst();
    }

    <E extends Example> Gradients gradientsOf(List<E> batch, Loss<E> loss, int step) {
        double shares = batch.stream().mapToDouble(loss::share).sum();
        List<ForwardPass<E>> passes =
                passLimit.sharedBy(replicas.size(), batch.size()).split(batch);
        double[] losses = new double[passes.size()];
        IntConsumer work = replica -> {
            replicas.get(replica).clear();
            for (int pass = replica; pass < passes.size(); pass += replicas.size()) {
                losses[pass] = replicas.get(replica).add(passes.get(pass), loss, shares, step, pass);
            }
        };
        onAll(work);
        forEachOther((scope, other) ->
                scope.callForAll(Backpropagation.OPS, "add_to", first().gradients(), other.gradients()));
        return new Gradients(Arrays.stream(losses).sum(), first().gradients());
    }

    /** Gives the others the first one's weights. */
    void broadcast() {
        forEachOther((scope, other) -> scope.overwrite(other.weights(), first().weights()));
    }

    /** Waits for all even if one fails, since what follows a failure frees the tensors that they work on. */
    private void onAll(IntConsumer work) {
        CompletableFuture<Void> others = CompletableFuture.allOf(IntStream.range(1, replicas.size())
                .mapToObj(replica -> CompletableFuture.runAsync(() -> work.accept(replica), threads))
                .toArray(CompletableFuture[]::new));
        Throwable fault;
        try {
            work.accept(0);
        } finally {
            fault = others.handle((_, thrown) -> thrown).join();
        }
        if (fault != null) {
            throw fault.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(fault);
        }
    }

    private void forEachOther(BiConsumer<Scope, Backpropagation> action) {
        for (Backpropagation other : replicas.subList(1, replicas.size())) {
            try (Scope scope = first().learner().model().torch().scope()) {
                action.accept(scope, other);
            }
        }
    }

    @Override
    public void close() {
        threads.shutdown();
        replicas.forEach(Backpropagation::close);
    }
}
