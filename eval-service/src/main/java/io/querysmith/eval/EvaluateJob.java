package io.querysmith.eval;

import io.querysmith.contracts.Ids;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.report.Report;
import io.querysmith.contracts.report.SystemScores;
import io.querysmith.contracts.run.Batch;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.run.RunBrief;
import io.querysmith.contracts.topic.Evaluation;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.eval.comparison.Comparison;
import io.querysmith.eval.comparison.Promotion;
import io.querysmith.eval.comparison.TrialScores;
import io.querysmith.eval.report.ReportFiles;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.store.batch.ScoredBatches;
import io.querysmith.store.job.JobHandler;
import io.querysmith.store.job.JobKind;
import io.querysmith.store.job.Lease;
import io.querysmith.store.outbox.Outbox;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Compares the systems of a complete batch. On the dev split it promotes one; on the test split it only reports. */
@ApplicationScoped
class EvaluateJob implements JobHandler<Batch> {
    static final JobKind<Batch> KIND = new JobKind<>("evaluate", Batch.class);

    private final ScoredBatches batches;
    private final BlobStore blobs;
    private final Outbox outbox;

    EvaluateJob(ScoredBatches batches, BlobStore blobs, Outbox outbox) {
        this.batches = batches;
        this.blobs = blobs;
        this.outbox = outbox;
    }

    static boolean handles(Purpose purpose) {
        return purpose instanceof Purpose.Trial || purpose instanceof Purpose.Choose || purpose instanceof Purpose.Test;
    }

    @Override
    public JobKind<Batch> kind() {
        return KIND;
    }

    @Override
    public Completion run(Batch batch, Lease lease) {
        if (batch.purpose() instanceof Purpose.Trial) {
            TrialScores scores = TrialScores.of(batches.of(batch));
            Evaluation evaluation = evaluation(batch, scores.system(), Map.of(), null, scores.best());
            return () -> outbox.add(Topic.EVALUATIONS, evaluation);
        }
        Comparison comparison = Comparison.of(
                blobs.readJsonLines(batch.labels(), Question.class),
                batches.of(batch).toList());
        Evaluation evaluation = compare(batch, comparison);
        return () -> {
            comparison
                    .warning()
                    .ifPresent(text -> outbox.report(batch.runId(), new RunEvent.Log(RunEvent.Level.WARNING, text)));
            outbox.add(Topic.EVALUATIONS, evaluation);
        };
    }

    private Evaluation compare(Batch batch, Comparison comparison) {
        return switch (batch.purpose()) {
            case Purpose.Choose rules -> {
                Promotion promotion = Promotion.of(comparison, rules);
                yield evaluation(batch, promotion.system(), comparison.scores(rules.seed()), promotion.reason(), null);
            }
            case Purpose.Test(String brief) -> {
                Report report =
                        new ReportFiles(blobs).write(batch.runId(), blobs.readJson(brief, RunBrief.class), comparison);
                yield evaluation(batch, report.promoted(), report.systems(), null, null);
            }
            default -> throw new IllegalArgumentException("The batch " + batch.id() + " is not meant for measuring");
        };
    }

    private static Evaluation evaluation(
            Batch batch,
            String promoted,
            Map<String, SystemScores> systems,
            @Nullable String reason,
            Evaluation.@Nullable Trial trial) {
        Split split = batch.purpose() instanceof Purpose.Test ? Split.TEST : Split.DEV;
        return new Evaluation(
                Ids.derive("eval", batch.id()),
                batch.runId(),
                batch.id(),
                split,
                promoted,
                systems,
                batch.round(),
                reason,
                trial);
    }
}
