package io.querysmith.trainer.model;

import io.querysmith.contracts.run.Stage;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.sampling.Completion;
import io.querysmith.kit.messaging.Publisher;
import io.querysmith.store.event.RunEventListener;
import io.querysmith.store.job.JobHandler;
import io.querysmith.store.job.JobKind;
import io.querysmith.store.job.JobQueue;
import io.querysmith.store.job.Lease;
import io.querysmith.store.job.NewJob;
import io.querysmith.store.outbox.Outbox;
import io.querysmith.trainer.Throttle;
import io.querysmith.trainer.TrainerConfig;
import io.querysmith.trainer.checkpoint.CheckpointFiles;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;

/** Fetches and loads a run's model as the run starts, so that a bad one fails it before any other work. */
@ApplicationScoped
class PrepareModelJob implements JobHandler<PrepareModelJob.Input>, RunEventListener {
    private static final JobKind<Input> KIND = new JobKind<>("prepare-model", Input.class);

    private final JobQueue jobs;
    private final ModelNames names;
    private final BaseModels models;
    private final CheckpointFiles checkpointFiles;
    private final Publisher publisher;
    private final Outbox outbox;
    private final Duration reportInterval;

    record Input(String runId, String model) {}

    PrepareModelJob(
            JobQueue jobs,
            ModelNames names,
            BaseModels models,
            CheckpointFiles checkpointFiles,
            Publisher publisher,
            Outbox outbox,
            TrainerConfig config) {
        this.jobs = jobs;
        this.names = names;
        this.models = models;
        this.checkpointFiles = checkpointFiles;
        this.publisher = publisher;
        this.outbox = outbox;
        this.reportInterval = config.reportInterval();
    }

    @Override
    public void on(RunEvent event) {
        if (event.detail() instanceof RunEvent.Started(String model)) {
            jobs.add(KIND, new NewJob<>(event.runId(), event.runId(), new Input(event.runId(), model)));
        }
    }

    @Override
    public JobKind<Input> kind() {
        return KIND;
    }

    @Override
    public Completion run(Input input, Lease lease) {
        ModelRef model = names.resolve(input.model());
        var throttle = new Throttle(reportInterval);
        models.fetch(model.baseModel(), (file, done, total) -> {
            lease.check();
            if (file.endsWith(".safetensors") && (done == total || throttle.tryPass())) {
                publisher.report(input.runId(), new RunEvent.Progress(Stage.PREPARE, done, total, RunEvent.Unit.BYTES));
            }
        });
        RunEvent.ModelReady ready = MemoryAdvice.SAMPLING.around(model, () -> load(model, input.runId()));
        return () -> outbox.report(input.runId(), ready);
    }

    private RunEvent.ModelReady load(ModelRef model, String runId) {
        try (Loan loan = models.borrowAsItFits(model)) {
            LanguageModel base = loan.model();
            // An imported adapter may not fit its base.
            model.checkpointId()
                    .ifPresent(id -> checkpointFiles.loadAdapter(base, id).close());
            checkpointFiles.publishTrainedQuestions(base, model.checkpointId(), runId);
            return new RunEvent.ModelReady(
                    model.name(), base.contextLength(), base.vision().isPresent());
        }
    }
}
