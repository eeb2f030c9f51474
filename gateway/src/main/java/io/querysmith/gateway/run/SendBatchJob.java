package io.querysmith.gateway.run;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.querysmith.contracts.api.Corpus;
import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.report.RunFiles;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.run.RunBrief;
import io.querysmith.contracts.run.Stage;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.gateway.question.QuestionSetRow;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.kit.blob.Content;
import io.querysmith.store.job.JobHandler;
import io.querysmith.store.job.JobKind;
import io.querysmith.store.job.Lease;
import io.querysmith.store.job.NewJob;
import io.querysmith.store.outbox.Outbox;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Objects;

/** Sends the questions of a run's stage. A batch can be large, so this is a job and not part of the run's move. */
@ApplicationScoped
class SendBatchJob implements JobHandler<SendBatchJob.Input> {
    static final JobKind<Input> KIND = new JobKind<>("send-batch", Input.class);

    private final Runs runs;
    private final BlobStore blobs;
    private final Outbox outbox;

    SendBatchJob(Runs runs, BlobStore blobs, Outbox outbox) {
        this.runs = runs;
        this.blobs = blobs;
        this.outbox = outbox;
    }

    static NewJob<Input> of(String runId, Stage stage) {
        return new NewJob<>(Batches.id(runId, stage), runId, new Input(runId, stage));
    }

    @Override
    public JobKind<Input> kind() {
        return KIND;
    }

    @Override
    public Completion run(Input input, Lease lease) {
        RunRow run = QuarkusTransaction.requiringNew().call(() -> runs.require(input.runId()));
        QuestionSetRow questions = run.questionSet();
        Batches batches = new Batches(run.view(), questions.corpus().pagesBlob(), split -> {
            String blob = questions.blob(split);
            return new Batches.Labelled(blob, blobs.readJsonLines(blob, Question.class));
        });
        List<QuestionTask> tasks = switch (input.stage()) {
            case COLLECT -> batches.collect();
            case CHOOSE ->
                batches.compare(Split.DEV, new Purpose.Choose(run.view().seed()));
            case TEST -> batches.compare(Split.TEST, new Purpose.Test(storeBrief(run)));
            case PREPARE, TRAIN -> throw new IllegalArgumentException("The stage " + input.stage() + " has no batch");
        };
        return () -> outbox.add(Topic.QUESTIONS, tasks);
    }

    private String storeBrief(RunRow row) {
        Run run = row.view();
        Corpus corpus = row.questionSet().corpus().view();
        var brief = new RunBrief(
                corpus.name(),
                corpus.pages(),
                row.questionSet().view().train(),
                run.model(),
                run.search(),
                run.recipe(),
                run.seed(),
                Objects.requireNonNull(row.state().checkpoint()),
                Objects.requireNonNull(row.state().dev()));
        String key = RunFiles.blobKey(run.id(), "brief.json");
        blobs.put(key, Content.ofText(Json.write(brief)));
        return key;
    }

    record Input(String runId, Stage stage) {}
}
