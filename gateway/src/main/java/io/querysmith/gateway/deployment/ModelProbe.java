package io.querysmith.gateway.deployment;

import io.querysmith.gateway.http.ApiException;
import io.querysmith.gateway.inference.Audience;
import io.querysmith.gateway.inference.TrainerClient;
import jakarta.inject.Singleton;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Finds out whether the trainer can serve a model, by having it write one token. */
@Singleton
public final class ModelProbe {
    private static final long GLANCE_SECONDS = 3;

    private final TrainerClient trainer;

    record Trial(String model, String prompt, int maxTokens) {}

    ModelProbe(TrainerClient trainer) {
        this.trainer = trainer;
    }

    /** Waits only as long as it takes to hear of a wrong name. Fetching a right one may take minutes. */
    public void refuseIfUnknown(String model) {
        try {
            load(model, CompletableFuture.delayedExecutor(GLANCE_SECONDS, TimeUnit.SECONDS)::execute);
        } catch (ApiException refusal) {
            if (refusal.status() == 404) {
                throw refusal;
            }
        }
    }

    void load(String model, Audience audience) {
        trainer.follow("/completions", new Trial(model, "Hello", 1), audience, _ -> {});
    }
}
