package io.querysmith.trainer.sampling;

import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.sampling.Completion;
import io.querysmith.engine.sampling.Sampler;
import io.querysmith.engine.sampling.SamplingRequest;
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
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Serves every caller from the same frozen bases, in batches for each adapter. */
@ApplicationScoped
public class SharedSampler {
    private static final int CPU_CACHE_TOKENS = 8192;
    private static final int GPU_CACHE_TOKENS = 65_536;

    private final BaseModels models;
    private final LoadedAdapters adapters;
    private final int cacheTokens;
    private final Batcher<ModelRef, SamplingRequest, List<Completion>> batcher;

    SharedSampler(BaseModels models, Devices devices, CheckpointFiles files, TrainerConfig config) {
        TrainerConfig.SamplingSettings settings = config.sampling();
        this.models = models;
        this.adapters = new LoadedAdapters(files, settings.loadedAdapters());
        this.cacheTokens = settings.cacheTokens()
                .orElse(devices.replicas().getFirst().isCuda() ? GPU_CACHE_TOKENS : CPU_CACHE_TOKENS);
        this.batcher = new Batcher<>(this::sampleBatch, settings.batchSize(), settings.batchPatience());
    }

    /** For its tokenizer, template and limits. Its weights may be unloaded at any time. */
    public LanguageModel baseOf(ModelRef model) {
        return withLoan(model, Loan::model);
    }

    /**
     * Waits for each request's group of completions.
     *
     * @throws IllegalArgumentException if the model cannot serve a request, before it joins those of other callers
     */
    public List<List<Completion>> sample(ModelRef model, List<SamplingRequest> requests) {
        withLoan(model, loan -> {
            var leanest = new Sampler(loan.model(), 1);
            requests.forEach(leanest::check);
            loan.reserve(leanest.memoryFor(requests, loan.need()));
            return leanest;
        });
        List<CompletableFuture<List<Completion>>> groups =
                requests.stream().map(request -> batcher.submit(model, request)).toList();
        return groups.stream().map(CompletableFuture::join).toList();
    }

    private void sampleBatch(
            ModelRef model, List<SamplingRequest> requests, BiConsumer<Integer, List<Completion>> done) {
        withLoan(model, loan -> {
            Sampler sampler = samplerThatFits(loan, requests);
            Adaptation adaptation = model.checkpointId()
                    .map(id -> adapters.get(loan.model(), id))
                    .orElse(Adaptation.NONE);
            sampler.sample(adaptation, requests, done);
            return sampler;
        });
    }

    /** Where memory is short, fewer sequences are decoded at once. */
    private Sampler samplerThatFits(Loan loan, List<SamplingRequest> requests) {
        Sampler sampler = IntStream.iterate(cacheTokens, tokens -> tokens > 1, tokens -> tokens / 2)
                .mapToObj(tokens -> new Sampler(loan.model(), tokens))
                .filter(each -> loan.hasRoomFor(each.memoryFor(requests, loan.need())))
                .findFirst()
                .orElseGet(() -> new Sampler(loan.model(), 1));
        loan.reserve(sampler.memoryFor(requests, loan.need()));
        return sampler;
    }

    private <T> T withLoan(ModelRef model, Function<Loan, T> work) {
        return MemoryAdvice.SAMPLING.around(model, () -> {
            try (Loan loan = models.borrow(model)) {
                return work.apply(loan);
            }
        });
    }

    @PreDestroy
    void stop() {
        batcher.close();
    }
}
