package io.querysmith.trainer.vllm;

import io.querysmith.contracts.Ids;
import io.querysmith.contracts.run.Hyperparameters;
import io.querysmith.contracts.run.Tuning;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.kit.fault.OutageException;
import io.querysmith.store.event.RunEventListener;
import io.querysmith.store.job.JobHandler;
import io.querysmith.store.job.JobKind;
import io.querysmith.store.job.JobQueue;
import io.querysmith.store.job.Lease;
import io.querysmith.store.job.NewJob;
import io.querysmith.store.outbox.Outbox;
import io.querysmith.trainer.model.ModelNames;
import io.querysmith.trainer.model.ModelRef;
import jakarta.enterprise.context.ApplicationScoped;
import org.jboss.logging.Logger;

/** Fails a run as it begins if vLLM could not sample from what it is about to train. */
@ApplicationScoped
class CheckVllmJob implements JobHandler<CheckVllmJob.Input>, RunEventListener {
    private static final JobKind<Input> KIND = new JobKind<>("check-vllm", Input.class);
    private static final Logger LOG = Logger.getLogger(CheckVllmJob.class);
    private static final int DEFAULT_RANK_LIMIT = 16;

    private final VllmConfig config;
    private final VllmServer server;
    private final ModelNames names;
    private final JobQueue jobs;
    private final Outbox outbox;

    record Input(String runId, RunEvent.TrainingPlanned plan) {}

    CheckVllmJob(VllmConfig config, VllmServer server, ModelNames names, JobQueue jobs, Outbox outbox) {
        this.config = config;
        this.server = server;
        this.names = names;
        this.jobs = jobs;
        this.outbox = outbox;
    }

    @Override
    public void on(RunEvent event) {
        if (config.url().isPresent() && event.detail() instanceof RunEvent.TrainingPlanned plan) {
            jobs.add(KIND, new NewJob<>(event.runId(), event.runId(), new Input(event.runId(), plan)));
        }
    }

    @Override
    public JobKind<Input> kind() {
        return KIND;
    }

    @Override
    public Completion run(Input input, Lease lease) {
        Hyperparameters training = input.plan().hyperparameters();
        checkTuning(training.tuning());
        ModelRef model = names.resolve(input.plan().model());
        if (model.fourBit()) {
            throw VllmSetupException.quantisationIsFixed();
        }
        checkServer(model.baseModel());
        // vLLM does not tell its limit, so this can only be a warning.
        var advice = new RunEvent.Log(RunEvent.Level.WARNING, VllmSetupException.rankAdvice(training.loraRank()));
        return training.loraRank() > DEFAULT_RANK_LIMIT ? () -> outbox.report(input.runId(), advice) : () -> {};
    }

    private void checkTuning(Tuning tuning) {
        if (tuning.method() == Tuning.Method.FULL) {
            throw new VllmSetupException(
                    "The method 'full' makes a whole model, which vLLM cannot load while it runs. Train an adapter, or unset QUERYSMITH_VLLM_URL.");
        }
        if (tuning.trainsVision() && !config.towerConnectorLora()) {
            throw VllmSetupException.visionWeightsDropped();
        }
    }

    private void checkServer(String base) {
        try {
            server.models().requireBase(base);
            // Unloading what was never loaded shows whether the LoRA routes exist, and changes nothing.
            server.unload(Ids.random("probe"));
        } catch (OutageException e) {
            // It may be back by the time it is needed, and rollout-service waits for it then.
            LOG.warnf("vLLM could not be checked: %s", e.getMessage());
        }
    }
}
