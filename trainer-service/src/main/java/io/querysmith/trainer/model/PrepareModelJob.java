package io.querysmith.trainer.model;

import io.querysmith.contracts.run.Stage;
import io.querysmith.contracts.search.Encoders;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.engine.encoder.EncoderFolder;
import io.querysmith.engine.hub.DownloadProgress;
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
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Fetches and loads a run's models as the run starts, so that a bad one fails it before any other work. */
@ApplicationScoped
class PrepareModelJob implements JobHandler<PrepareModelJob.Input>, RunEventListener {
    private static final JobKind<Input> KIND = new JobKind<>("prepare-model", Input.class);

    private final JobQueue jobs;
    private final ModelNames names;
    private final BaseModels models;
    private final EncoderModels encoders;
    private final CheckpointFiles checkpointFiles;
    private final Publisher publisher;
    private final Outbox outbox;
    private final Duration reportInterval;

    record Input(String runId, String model, @Nullable String encoder) {}

    PrepareModelJob(
            JobQueue jobs,
            ModelNames names,
            BaseModels models,
            EncoderModels encoders,
            CheckpointFiles checkpointFiles,
            Publisher publisher,
            Outbox outbox,
            TrainerConfig config) {
        this.jobs = jobs;
        this.names = names;
        this.models = models;
        this.encoders = encoders;
        this.checkpointFiles = checkpointFiles;
        this.publisher = publisher;
        this.outbox = outbox;
        this.reportInterval = config.reportInterval();
    }

    @Override
    public void on(RunEvent event) {
        if (event.detail() instanceof RunEvent.Started(String model, String encoder)) {
            jobs.add(KIND, new NewJob<>(event.runId(), event.runId(), new Input(event.runId(), model, encoder)));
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
        DownloadProgress progress = (file, done, total) -> {
            lease.check();
            if (file.endsWith(".safetensors") && (done == total || throttle.tryPass())) {
                publisher.report(input.runId(), new RunEvent.Progress(Stage.PREPARE, done, total, RunEvent.Unit.BYTES));
            }
        };
        Optional<EncoderModels.Found> encoder =
                Optional.ofNullable(input.encoder()).map(name -> encoders.fetch(name, progress));
        encoder.ifPresent(found -> encoders.borrow(found).close());
        models.fetch(model.baseModel(), progress);
        RunEvent.ModelReady ready = MemoryAdvice.SAMPLING.around(model, () -> load(model, encoder, input.runId()));
        return () -> outbox.report(input.runId(), ready);
    }

    private RunEvent.ModelReady load(ModelRef model, Optional<EncoderModels.Found> encoder, String runId) {
        try (Loan loan = models.borrowAsItFits(model)) {
            LanguageModel base = loan.model();
            // An imported adapter may not fit its base.
            model.checkpointId()
                    .ifPresent(id -> checkpointFiles.loadAdapter(base, id).close());
            List<Path> folders = Stream.concat(
                            Stream.of(base.folder()),
                            encoder.map(found -> found.folder().path()).stream())
                    .toList();
            checkpointFiles.publishTrainedQuestions(folders, model.checkpointId(), runId);
            return new RunEvent.ModelReady(
                    model.name(),
                    base.contextLength(),
                    base.vision().isPresent(),
                    encoder.map(PrepareModelJob::sidesOf).orElse(null));
        }
    }

    /** By the names of prompts that sentence-transformers looks for. */
    private static Encoders sidesOf(EncoderModels.Found encoder) {
        EncoderFolder folder = encoder.folder();
        return Encoders.of(
                encoder.name(),
                encoder.revision(),
                folder.prompt("query"),
                folder.prompt("document", "passage", "corpus"));
    }
}
