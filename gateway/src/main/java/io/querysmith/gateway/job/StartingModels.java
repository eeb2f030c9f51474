package io.querysmith.gateway.job;

import io.querysmith.gateway.inference.ServedModels;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;

/** Finds out what a job's {@code model} names. */
@ApplicationScoped
public class StartingModels {
    private final TunedModels tuned;
    private final ServedModels served;

    StartingModels(TunedModels tuned, ServedModels served) {
        this.tuned = tuned;
        this.served = served;
    }

    @Transactional
    public StartingModel named(String name) {
        return tuned.find(name)
                .map(StartingModels::goingOnFrom)
                .orElseGet(() -> new StartingModel(served.resolve(name), name, null));
    }

    private static StartingModel goingOnFrom(TunedModel model) {

        return new StartingModel(model.checkpoint(), model.baseModel(), StartingModel.Lora.of(model.hyperparameters()));
    }
}
