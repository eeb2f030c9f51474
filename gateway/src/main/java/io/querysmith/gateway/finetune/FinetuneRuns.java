package io.querysmith.gateway.finetune;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.querysmith.contracts.api.StoredFile;
import io.querysmith.contracts.report.RunFiles;
import io.querysmith.contracts.run.TrainingPlan;
import io.querysmith.contracts.spec.FinetuneSpec;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.contracts.topic.TrainingFiles;
import io.querysmith.gateway.corpus.Corpora;
import io.querysmith.gateway.file.StoredFiles;
import io.querysmith.gateway.run.RunKind;
import io.querysmith.gateway.run.RunState;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.store.job.JobHandler;
import io.querysmith.store.outbox.Outbox;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Map;
import java.util.stream.Stream;

/** Training on uploaded files, which dataset-service turns into samples. */
@ApplicationScoped
class FinetuneRuns implements RunKind<FinetuneSpec> {
    private final StoredFiles files;
    private final Corpora corpora;
    private final BlobStore blobs;
    private final Outbox outbox;

    FinetuneRuns(StoredFiles files, Corpora corpora, BlobStore blobs, Outbox outbox) {
        this.files = files;
        this.corpora = corpora;
        this.blobs = blobs;
        this.outbox = outbox;
    }

    @Override
    public Class<FinetuneSpec> spec() {
        return FinetuneSpec.class;
    }

    /** Refuses a spec whose files are missing, or were uploaded for another purpose. */
    void requireFiles(FinetuneSpec spec) {
        Stream.concat(Stream.of(spec.trainFile()), Stream.ofNullable(spec.validationFile()))
                .forEach(id -> files.read(id, StoredFile.Purpose.TRAINING, (_, name) -> name));
    }

    @Override
    public JobHandler.Completion start(String runId, FinetuneSpec spec, RunState state) {
        var plan = new TrainingPlan(
                state.results().model(),
                spec.seed(),
                spec.hyperparameters(),
                spec.objective(),
                spec.maxLength(),
                requireNonNullElse(spec.resumeFrom(), runId));
        String validation = spec.validationFile();
        var record = new TrainingFiles(
                TrainingFiles.idOf(runId),
                runId,
                plan,
                copy(runId, spec.trainFile()),
                validation == null ? null : copy(runId, validation),
                corpora.pdfFolder());
        return () -> outbox.add(Topic.TRAINING_FILES, record);
    }

    @Override
    public Map<String, String> files(String runId, RunState state) {
        Checkpoint checkpoint = state.results().checkpoint();
        return checkpoint == null ? Map.of() : checkpoint.blobsByName();
    }

    /** An upload can be deleted at any time, and a record must stay readable. */
    private TrainingFiles.Upload copy(String runId, String fileId) {
        String key = RunFiles.blobKey(runId, "inputs/" + fileId);
        return QuarkusTransaction.requiringNew()
                .call(() -> files.read(fileId, StoredFile.Purpose.TRAINING, (in, name) -> {
                    blobs.put(key, in::transferTo);
                    return new TrainingFiles.Upload(name, key);
                }));
    }
}
