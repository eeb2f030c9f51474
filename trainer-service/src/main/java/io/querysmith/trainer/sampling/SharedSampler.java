package io.querysmith.trainer.sampling;

import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.sampling.PromptCache;
import io.querysmith.engine.sampling.Sampler;
import io.querysmith.engine.sampling.SamplingRequest;
import io.querysmith.engine.sampling.Shortcuts;
import io.querysmith.trainer.TrainerConfig;
import io.querysmith.trainer.checkpoint.CheckpointFiles;
import io.querysmith.trainer.model.BaseModels;
import io.querysmith.trainer.model.Devices;
import io.querysmith.trainer.model.Loan;
import io.querysmith.trainer.model.MemoryAdvice;
import io.querysmith.trainer.model.ModelRef;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.concurrent.Semaphore;

/** Serves every caller from the same frozen bases. */
@ApplicationScoped
public class SharedSampler {
    private static final int CPU_CACHE_TOKENS = 8192;
    private static final int GPU_CACHE_TOKENS = 65_536;

    private final BaseModels models;
    private final int mostRequests;
    private final Semaphore places;
    private final SamplingLoop loop;

    SharedSampler(BaseModels models, Devices devices, CheckpointFiles files, TokenCounts counts, TrainerConfig config) {
        TrainerConfig.SamplingSettings settings = config.sampling();
        int cacheTokens = settings.cacheTokens()
                .orElse(devices.replicas().getFirst().isCuda() ? GPU_CACHE_TOKENS : CPU_CACHE_TOKENS);
        this.models = models;
        this.mostRequests = settings.mostRequests();
        this.places = new Semaphore(mostRequests);
        var shortcuts =
                new Shortcuts(true, new PromptCache(settings.promptCache().asLongValue()), settings.foldAfter());
        this.loop = new SamplingLoop(
                models, new LoadedAdapters(files, settings.loadedAdapters()), counts, cacheTokens, shortcuts);
    }

    /** For its tokenizer, template and limits. Its weights may be unloaded at any time. */
    public LanguageModel baseOf(ModelRef model) {
        return MemoryAdvice.SAMPLING.around(model, () -> {
            try (Loan loan = models.borrow(model)) {
                return loan.model();
            }
        });
    }

    /** Queues requests that have passed {@link Sampler#check}, or throws a {@link QueueFullException}. */
    public Generation start(ModelRef model, List<SamplingRequest> requests) {
        if (!places.tryAcquire()) {
            throw new QueueFullException(mostRequests);
        }
        var generation = new Generation(model, requests, places::release);
        loop.submit(generation);
        return generation;
    }

    /** How many callers are being answered or waiting. */
    public int underWay() {
        return mostRequests - places.availablePermits();
    }

    @PreDestroy
    void stop() {
        loop.close();
    }
}
