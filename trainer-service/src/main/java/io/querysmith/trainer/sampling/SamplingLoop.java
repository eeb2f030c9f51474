package io.querysmith.trainer.sampling;

import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.sampling.Progress;
import io.querysmith.engine.sampling.Sampler;
import io.querysmith.engine.sampling.SamplingRequest;
import io.querysmith.engine.sampling.Shortcuts;
import io.querysmith.trainer.model.BaseModels;
import io.querysmith.trainer.model.ModelRef;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** The one thread that samples. Between two tokens it lets new requests in, in their order. Idle, it uses no CPU. */
final class SamplingLoop implements AutoCloseable {
    private final BaseModels models;
    private final LoadedAdapters adapters;
    private final TokenCounts counts;
    private final int cacheTokens;
    private final Shortcuts shortcuts;
    private final Queue<Generation> waiting = new ConcurrentLinkedQueue<>();
    private final Map<String, Lane> lanesByBase = new LinkedHashMap<>();
    private final ExecutorService worker = Executors.newSingleThreadExecutor(
            Thread.ofPlatform().daemon().name("sampler").factory());

    SamplingLoop(BaseModels models, LoadedAdapters adapters, TokenCounts counts, int cacheTokens, Shortcuts shortcuts) {
        this.shortcuts = shortcuts;
        this.counts = counts;
        this.models = models;
        this.adapters = adapters;
        this.cacheTokens = cacheTokens;
    }

    void submit(Generation generation) {
        waiting.add(generation);
        worker.execute(this::workUntilIdle);
    }

    private void workUntilIdle() {
        while (!(waiting.isEmpty() && lanesByBase.isEmpty())
                && !Thread.currentThread().isInterrupted()) {
            for (Generation next = waiting.peek(); next != null && settle(next); next = waiting.peek()) {
                waiting.remove();
            }
            for (Map.Entry<String, Lane> entry : List.copyOf(lanesByBase.entrySet())) {
                Sampler sampler = entry.getValue().sampler();
                sampler.step();
                if (sampler.idle()) {
                    entry.getValue().close();
                    lanesByBase.remove(entry.getKey());
                }
            }
        }
    }

    /** Returns false if it has to wait. */
    private boolean settle(Generation generation) {
        try {
            return generation.closed() || admit(generation);
        } catch (RuntimeException | Error fault) {
            generation.fail(Progress.Failed.of(fault).fault());
            return true;
        }
    }

    private boolean admit(Generation generation) {
        ModelRef model = generation.model();
        List<SamplingRequest> requests = generation.requests();
        Lane lane = lanesByBase.computeIfAbsent(
                model.baseName(), _ -> new Lane(models.borrow(model), cacheTokens, shortcuts, requests));
        Optional<Adaptation> adaptation = model.checkpointId().isPresent()
                ? adapters.get(lane.model(), model.checkpointId().get(), this::inUse)
                : Optional.of(Adaptation.NONE);
        if (adaptation.isEmpty() || !lane.makeRoomFor(requests)) {
            return false;
        }
        for (int index = 0; index < requests.size(); index++) {
            SamplingRequest request = requests.get(index);
            lane.sampler().add(adaptation.get(), request, counts.counting(request, generation.listener(index)));
        }
        return true;
    }

    private boolean inUse(Adaptation adaptation) {
        return lanesByBase.values().stream().anyMatch(lane -> lane.sampler().uses(adaptation));
    }

    @Override
    public void close() {
        worker.shutdownNow();
    }
}
