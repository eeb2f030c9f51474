package io.querysmith.gateway.job;

import io.querysmith.contracts.spec.JobSpec;
import io.querysmith.gateway.inference.ServedModels;
import io.querysmith.gateway.run.Runs;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;

/** Finds out what a job's {@code model} names. */
@ApplicationScoped
public class StartingModels {
    private final TunedModels tuned;
    private final ServedModels served;
    private final Runs runs;

    StartingModels(TunedModels tuned, ServedModels served, Runs runs) {
        this.tuned = tuned;
        this.served = served;
        this.runs = runs;
    }

    @Transactional
    public StartingModel named(String name) {
        return tuned.find(name)
                .map(this::goingOnFrom)
                .orElseGet(() -> new StartingModel(served.resolve(name), name, null));
    }

    private StartingModel goingOnFrom(TunedModel model) {
        var spec = (JobSpec) runs.require(model.runId()).spec();
        return new StartingModel(model.checkpoint(), model.baseModel(), StartingModel.Lora.of(spec.hyperparameters()));
    }
}
