package io.querysmith.trainer.sampling;

import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.sampling.Completion;
import io.querysmith.engine.sampling.Sampler;
import io.querysmith.engine.sampling.SamplingRequest;
import io.querysmith.trainer.TrainerConfig;
import io.querysmith.trainer.checkpoint.CheckpointFiles;
import io.querysmith.trainer.model.BaseModels;
import io.querysmith.trainer.model.Loan;
import io.querysmith.trainer.model.MemoryAdvice;
import io.querysmith.trainer.model.ModelRef;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Serves every caller from the same frozen bases, in batches for each adapter. */
@ApplicationScoped
public class SharedSampler {
    private final BaseModels models;
    private final LoadedAdapters adapters;
    private final int cacheTokens;
    private final Batcher<ModelRef, SamplingRequest, List<Completion>> batcher;

    SharedSampler(BaseModels models, CheckpointFiles files, TrainerConfig config) {
        TrainerConfig.SamplingSettings settings = config.sampling();
        this.models = models;
        this.adapters = new LoadedAdapters(files, settings.loadedAdapters());
        this.cacheTokens = settings.cacheTokens();
        this.batcher = new Batcher<>(this::sampleBatch, settings.batchSize(), settings.batchPatience());
    }

    /** For its tokenizer, template and limits. Its weights may be unloaded at any time. */
    public LanguageModel baseOf(ModelRef model) {
        return MemoryAdvice.SAMPLING.around(model, () -> {
            try (Loan loan = models.borrow(model)) {
                return loan.model();
            }
        });
    }

    /**
     * Waits for each request's group of completions.
     *
     * @throws IllegalArgumentException if the model cannot serve a request, before it joins those of other callers
     */
    public List<List<Completion>> sample(ModelRef model, List<SamplingRequest> requests) {
        requests.forEach(new Sampler(baseOf(model), cacheTokens)::check);
        List<CompletableFuture<List<Completion>>> groups =
                requests.stream().map(request -> batcher.submit(model, request)).toList();
        return groups.stream().map(CompletableFuture::join).toList();
    }

    private List<List<Completion>> sampleBatch(ModelRef model, List<SamplingRequest> requests) {
        return MemoryAdvice.SAMPLING.around(model, () -> {
            try (Loan loan = models.borrow(model)) {
                LanguageModel base = loan.model();
                var sampler = new Sampler(base, cacheTokens);
                loan.reserve(sampler.memoryFor(requests, loan.need()));
                Adaptation adaptation =
                        model.checkpointId().map(id -> adapters.get(base, id)).orElse(Adaptation.NONE);
                return sampler.sample(adaptation, requests);
            }
        });
    }

    @PreDestroy
    void stop() {
        batcher.close();
    }
}
