package io.querysmith.dataset.file;

import io.querysmith.contracts.data.Documents;
import io.querysmith.contracts.run.Objective;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.contracts.topic.TrainingFiles;
import io.querysmith.contracts.topic.TrainingSample;
import io.querysmith.formats.training.TrainingData;
import io.querysmith.formats.training.TrainingFile;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.store.job.JobHandler;
import io.querysmith.store.job.JobKind;
import io.querysmith.store.job.Lease;
import io.querysmith.store.outbox.Outbox;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Checks uploaded files whole, and only then sends their rows to the trainer. */
@ApplicationScoped
class ReadFilesJob implements JobHandler<TrainingFiles> {
    static final JobKind<TrainingFiles> KIND = new JobKind<>("read-files", TrainingFiles.class);

    private final BlobStore blobs;
    private final Outbox outbox;

    ReadFilesJob(BlobStore blobs, Outbox outbox) {
        this.blobs = blobs;
        this.outbox = outbox;
    }

    @Override
    public JobKind<TrainingFiles> kind() {
        return KIND;
    }

    @Override
    public Completion run(TrainingFiles files, Lease lease) {
        Objective objective = files.plan().objective();
        var images = new BlobImages(blobs, Objects.requireNonNullElse(files.pdfFolder(), Documents.FOLDER));
        TrainingData data = TrainingData.of(
                read(files.train(), objective, images),
                Optional.ofNullable(files.validation()).map(upload -> read(upload, objective, images)),
                objective);
        data.requireImagesFor(files.plan().hyperparameters().tuning());
        List<TrainingSample> samples = FileSamples.of(files, data);
        String summary = "Read %d rows to train on and %d to validate on."
                .formatted(data.training().size(), data.validation().size());
        return () -> {
            data.warnings()
                    .forEach(
                            warning -> outbox.report(files.runId(), new RunEvent.Log(RunEvent.Level.WARNING, warning)));
            outbox.report(files.runId(), new RunEvent.Log(RunEvent.Level.INFO, summary));
            outbox.add(Topic.TRAINING_SAMPLES, samples);
        };
    }

    private TrainingFile read(TrainingFiles.Upload upload, Objective objective, BlobImages images) {
        return blobs.read(upload.blob(), in -> TrainingFile.read(in, upload.name(), objective, images));
    }
}
