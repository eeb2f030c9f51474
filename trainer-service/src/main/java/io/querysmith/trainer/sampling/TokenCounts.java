package io.querysmith.trainer.sampling;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import io.querysmith.engine.sampling.Progress;
import io.querysmith.engine.sampling.SamplingRequest;
import jakarta.inject.Singleton;

/** The tokens that the engine has read and written for callers. */
@Startup
@Singleton
final class TokenCounts {
    private final Counter prompts;
    private final Counter sampled;

    TokenCounts(MeterRegistry meters) {
        this.prompts = meters.counter("querysmith.prompt.tokens");
        this.sampled = meters.counter("querysmith.sampled.tokens");
    }

    /** Counts the prompt, and from then on what the listener is told. */
    Progress.Listener counting(SamplingRequest request, Progress.Listener listener) {
        prompts.increment(request.prompt().size());
        return new Progress.Listener() {
            @Override
            public void accept(Progress progress) {
                if (progress instanceof Progress.Extended) {
                    sampled.increment();
                }
                listener.accept(progress);
            }

            @Override
            public boolean interested() {
                return listener.interested();
            }
        };
    }
}
