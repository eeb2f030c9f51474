package io.querysmith.trainer.training;

import io.querysmith.engine.blocks.Component;
import io.querysmith.engine.lora.Adapter;
import io.querysmith.engine.memory.MemoryNeed;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.training.Example;
import io.querysmith.engine.training.Learner;
import io.querysmith.engine.training.PassLimit;
import io.querysmith.engine.vision.Picture;
import io.querysmith.trainer.model.Loan;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/** The replicas of one training, one on each device, and the memory that they hold until this closes. */
final class Learners implements AutoCloseable {
    /** Keeping every activation saves a third of the time. Beyond this, it must leave as much room for other work. */
    private static final long MODEST_BYTES = 2L << 30;

    private final TuningPlan tuning;
    private final List<Loan> loans = new ArrayList<>();
    private final List<Adapter> adapters = new ArrayList<>();
    private final List<Learner> replicas = new ArrayList<>();

    Learners(TuningPlan tuning) {
        this.tuning = tuning;
    }

    /** Takes over the loan. {@code adapter} is not called when all weights are tuned. */
    void add(Loan loan, String baseModel, Function<LanguageModel, Adapter> adapter) {
        loans.add(loan);
        if (tuning.full()) {
            replicas.add(new Learner.Full(loan.model()));
        } else {
            adapters.add(adapter.apply(loan.model()));
            replicas.add(new Learner.Lora(loan.model(), adapters.getLast(), baseModel));
        }
    }

    TuningPlan tuning() {
        return tuning;
    }

    List<Learner> replicas() {
        return Collections.unmodifiableList(replicas);
    }

    Learner first() {
        return replicas.getFirst();
    }

    /** Sets memory aside for the largest pass over the examples, and turns checkpointing on if that is large. */
    PassLimit reserveFor(List<? extends Example> examples, PassLimit limit, Optional<Boolean> checkpointing) {
        MemoryNeed.Load load = largestPass(examples, limit);
        boolean trainsTower = tuning.components().contains(Component.TOWER);
        long keepingAll = loans.getFirst().need().pass(load, trainsTower, false);
        long room = (keepingAll > MODEST_BYTES ? 2 : 1) * keepingAll * loans.size();
        boolean recompute = checkpointing.orElse(!loans.stream().allMatch(loan -> loan.hasRoomFor(room)));
        loans.forEach(loan -> loan.reserve(loan.need().pass(load, trainsTower, recompute)));
        return limit.withCheckpointing(recompute);
    }

    private static MemoryNeed.Load largestPass(List<? extends Example> examples, PassLimit limit) {
        ToLongFunction<ToLongFunction<Example>> most = measure -> {
            long largest = examples.stream().mapToLong(measure).max().orElse(0);
            return Math.max(largest, Math.min(limit.tokens(), largest * limit.rows()));
        };
        return new MemoryNeed.Load(
                most.applyAsLong(Example::tokenCount),
                most.applyAsLong(example -> example.rows().stream()
                        .flatMap(row -> row.pictures().stream())
                        .mapToLong(Picture::tokens)
                        .sum()));
    }

    @Override
    public void close() {
        adapters.forEach(Adapter::close);
        loans.forEach(Loan::close);
    }
}
