package io.querysmith.dataset.file;

import io.querysmith.contracts.data.Documents;
import io.querysmith.contracts.run.JobData;
import io.querysmith.contracts.run.Objective;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.contracts.topic.TrainingFiles;
import io.querysmith.contracts.topic.TrainingSample;
import io.querysmith.formats.training.ChatFiles;
import io.querysmith.formats.training.TrainingData;
import io.querysmith.formats.training.TrainingFile;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.store.job.JobHandler;
import io.querysmith.store.job.JobKind;
import io.querysmith.store.job.Lease;
import io.querysmith.store.outbox.Outbox;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Gatherers;

/** Checks uploaded files whole, and only then sends their rows to the trainer. */
@ApplicationScoped
class ReadFilesJob implements JobHandler<TrainingFiles> {
    static final JobKind<TrainingFiles> KIND = new JobKind<>("read-files", TrainingFiles.class);

    /** The outbox holds several copies of what it is given at once. */
    private static final int SAMPLES_AT_ONCE = 500;

    private final BlobStore blobs;
    private final Outbox outbox;
    private final ChatFiles.Limits limits;

    ReadFilesJob(BlobStore blobs, Outbox outbox, JobLimits limits) {
        this.limits = new ChatFiles.Limits(
                limits.maxRows(),
                limits.maxText().asLongValue(),
                limits.maxUnpacked().asLongValue());
        this.blobs = blobs;
        this.outbox = outbox;
    }

    @Override
    public JobKind<TrainingFiles> kind() {
        return KIND;
    }

    @Override
    public Completion run(TrainingFiles files, Lease lease) {
        return files.job() == null ? readFinetune(files) : readJob(files, files.job());
    }

    private Completion readJob(TrainingFiles files, JobData data) {
        List<String> warnings = new ArrayList<>();
        JobRows rows = new JobFiles(blobs, imagesOf(files), limits, warnings::add).read(data, files.plan());
        return () -> send(files.runId(), warnings, rows.counts(), FileSamples.of(files, rows));
    }

    private Completion readFinetune(TrainingFiles files) {
        Objective objective = files.plan().objective();
        BlobImages images = imagesOf(files);
        TrainingData data = TrainingData.of(
                read(files.train(), objective, images),
                Optional.ofNullable(files.validation()).map(upload -> read(upload, objective, images)),
                objective);
        data.requireImagesFor(files.plan().hyperparameters().tuning());
        List<TrainingSample> samples = FileSamples.of(files, data);
        String summary = "Read %d rows to train on and %d to validate on."
                .formatted(data.training().size(), data.validation().size());
        return () -> send(files.runId(), data.warnings(), new RunEvent.Log(RunEvent.Level.INFO, summary), samples);
    }

    private void send(String runId, List<String> warnings, RunEvent.Detail summary, List<TrainingSample> samples) {
        warnings.forEach(warning -> outbox.report(runId, new RunEvent.Log(RunEvent.Level.WARNING, warning)));
        outbox.report(runId, summary);
        samples.stream()
                .gather(Gatherers.windowFixed(SAMPLES_AT_ONCE))
                .forEach(some -> outbox.add(Topic.TRAINING_SAMPLES, some));
    }

    private BlobImages imagesOf(TrainingFiles files) {
        return new BlobImages(blobs, Objects.requireNonNullElse(files.pdfFolder(), Documents.FOLDER));
    }

    private TrainingFile read(TrainingFiles.Upload upload, Objective objective, BlobImages images) {
        return blobs.read(upload.blob(), in -> TrainingFile.read(in, upload.name(), objective, images));
    }
}
