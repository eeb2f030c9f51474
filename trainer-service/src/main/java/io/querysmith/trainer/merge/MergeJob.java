package io.querysmith.trainer.merge;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.report.RunFiles;
import io.querysmith.contracts.run.Stage;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.engine.lora.Adapter;
import io.querysmith.engine.lora.MergedModel;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.sampling.Completion;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.kit.blob.Content;
import io.querysmith.store.event.RunEventListener;
import io.querysmith.store.job.JobHandler;
import io.querysmith.store.job.JobKind;
import io.querysmith.store.job.JobQueue;
import io.querysmith.store.job.Lease;
import io.querysmith.store.job.NewJob;
import io.querysmith.store.outbox.Outbox;
import io.querysmith.trainer.checkpoint.CheckpointFiles;
import io.querysmith.trainer.checkpoint.ScratchFolder;
import io.querysmith.trainer.model.BaseModels;
import io.querysmith.trainer.model.Loan;
import io.querysmith.trainer.model.MemoryAdvice;
import io.querysmith.trainer.model.ModelNames;
import io.querysmith.trainer.model.ModelRef;
import jakarta.enterprise.context.ApplicationScoped;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Folds a checkpoint into its base, and offers the resulting model as the run's files. */
@ApplicationScoped
class MergeJob implements JobHandler<MergeJob.Input>, RunEventListener {
    private static final JobKind<Input> KIND = new JobKind<>("merge", Input.class);

    private final JobQueue jobs;
    private final ModelNames names;
    private final BaseModels models;
    private final CheckpointFiles checkpointFiles;
    private final BlobStore blobs;
    private final Outbox outbox;

    record Input(String runId, String checkpoint) {}

    MergeJob(
            JobQueue jobs,
            ModelNames names,
            BaseModels models,
            CheckpointFiles checkpointFiles,
            BlobStore blobs,
            Outbox outbox) {
        this.jobs = jobs;
        this.names = names;
        this.models = models;
        this.checkpointFiles = checkpointFiles;
        this.blobs = blobs;
        this.outbox = outbox;
    }

    @Override
    public void on(RunEvent event) {
        if (event.detail() instanceof RunEvent.MergeRequested(String checkpoint)) {
            jobs.add(KIND, new NewJob<>(event.runId(), event.runId(), new Input(event.runId(), checkpoint)));
        }
    }

    @Override
    public JobKind<Input> kind() {
        return KIND;
    }

    @Override
    public Completion run(Input input, Lease lease) {
        ModelRef model = names.resolve(input.checkpoint());
        if (model.checkpointId().isEmpty()) {
            throw new InvalidInputException(
                    "'%s' is a whole model already, so there is nothing to merge.".formatted(model.name()));
        }
        models.fetch(model.baseModel(), (file, done, total) -> lease.check());
        Map<String, String> files = MemoryAdvice.SAMPLING.around(model, () -> merge(model, input.runId(), lease));
        return () -> outbox.report(input.runId(), new RunEvent.Finished(Stage.MERGE, files));
    }

    private Map<String, String> merge(ModelRef model, String runId, Lease lease) {
        Map<String, String> files = new TreeMap<>();
        try (ScratchFolder folder = ScratchFolder.create();
                Loan loan = models.borrowAsItFits(model);
                Adapter adapter = checkpointFiles.loadAdapter(
                        loan.model(), model.checkpointId().orElseThrow())) {
            LanguageModel base = loan.model();
            MergedModel.save(base, adapter, folder.path());
            checkpointFiles.writeTrainedQuestions(
                    List.of(base.folder()), model.checkpointId(), List.of(), folder.path());
            for (Path file : folder.files()) {
                lease.check();
                String name = file.getFileName().toString();
                String key = RunFiles.blobKey(runId, name);
                blobs.put(key, Content.ofFile(file));
                files.put(name, key);
            }
        }
        return files;
    }
}
