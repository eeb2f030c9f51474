package io.querysmith.eval.report;

import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.report.Report;
import io.querysmith.contracts.report.RunFiles;
import io.querysmith.contracts.report.SystemResult;
import io.querysmith.contracts.report.SystemScores;
import io.querysmith.contracts.run.HybridResult;
import io.querysmith.contracts.run.RunBrief;
import io.querysmith.contracts.run.StageResult;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.search.Hit;
import io.querysmith.contracts.search.SearchResult;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.eval.comparison.Comparison;
import io.querysmith.eval.comparison.Outcome;
import io.querysmith.formats.drag.DragTrajectories;
import io.querysmith.formats.drag.DragTrajectory;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.kit.blob.Content;
import io.querysmith.metrics.interval.Bootstrap;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the files of a run from its comparison on the test split. */
public final class ReportFiles {
    private final BlobStore blobs;

    public ReportFiles(BlobStore blobs) {
        this.blobs = blobs;
    }

    public Report write(String runId, RunBrief brief, Comparison onTest) {
        Comparison comparison = onTest.promoting(brief.dev().promoted());
        Report report = report(runId, brief, comparison);
        blobs.put(RunFiles.blobKey(runId, RunFiles.RESULTS), Content.ofJsonLines(results(comparison)));
        blobs.put(RunFiles.blobKey(runId, RunFiles.TRAJECTORIES), Content.ofJsonLines(trajectories(comparison)));
        blobs.put(
                RunFiles.blobKey(runId, RunFiles.REPORT_HTML),
                Content.ofText(ReportPage.render(report, brief, comparison, curves(brief))));
        blobs.put(
                RunFiles.blobKey(runId, RunFiles.REPORT_JSON),
                out -> out.write(Json.mapper().writerWithDefaultPrettyPrinter().writeValueAsBytes(report)));
        return report;
    }

    private Report report(String runId, RunBrief brief, Comparison comparison) {
        Map<String, SystemScores> systems = comparison.scores(brief.seed());
        boolean synthetic = comparison.outcomes(Systems.QUESTION).stream()
                .anyMatch(outcome -> outcome.question().synthetic());
        var breakdown = new Breakdown(comparison, new Bootstrap(brief.seed()));
        Report.Hybrid hybrid =
                Optional.ofNullable(brief.hybrid()).map(breakdown::hybrid).orElse(null);
        String verdict = Verdict.of(
                systems, comparison.gain(Systems.TRAINED, Systems.ENRICHED, brief.seed()), hybrid, brief, synthetic);
        String trainLabels = brief.trainLabels();
        return new Report(
                runId,
                Split.TEST,
                verdict,
                brief.dev().promoted(),
                systems,
                synthetic,
                brief.weights(),
                breakdown.stages(brief.stages()),
                breakdown.ceiling().orElse(null),
                trainLabels == null ? List.of() : breakdown.coverage(taughtPages(trainLabels, synthetic)),
                brief.latencyMs(),
                hybrid);
    }

    /** Beside real questions, a synthetic one does not count as a label. */
    private Set<PageRef> taughtPages(String trainLabels, boolean allSynthetic) {
        return blobs.readJsonLines(trainLabels, Question.class).stream()
                .filter(question -> allSynthetic || !question.synthetic())
                .flatMap(question -> question.evidencePages().stream())
                .collect(Collectors.toSet());
    }

    private List<Curve> curves(RunBrief brief) {
        Optional<Curve> ofEncoder = Optional.ofNullable(brief.hybrid())
                .map(HybridResult::checkpoint)
                .map(id -> loss("The encoder's training loss", id));
        return Stream.concat(ofEncoder.stream(), brief.stages().stream().flatMap(stage -> curve(stage).stream()))
                .toList();
    }

    private Optional<Curve> curve(StageResult stage) {
        if (!stage.rewards().isEmpty()) {
            return Optional.of(Curve.of("Mean reward in '" + stage.name() + "'", stage.rewards()));
        }
        return Optional.ofNullable(stage.checkpoint()).map(id -> loss("Training loss in '" + stage.name() + "'", id));
    }

    private Curve loss(String title, String checkpoint) {
        List<RunEvent.TrainingStep> steps = blobs.readJsonLines(
                Checkpoint.blobKey(checkpoint, Checkpoint.TRAINING_LOG), RunEvent.TrainingStep.class);
        return Curve.of(title, steps.stream().map(RunEvent.TrainingStep::loss).toList());
    }

    private static List<SystemResult> results(Comparison comparison) {
        List<SystemResult> lines = new ArrayList<>();
        comparison
                .bySystem()
                .forEach((system, outcomes) -> outcomes.forEach(outcome -> lines.add(result(system, outcome))));
        return lines;
    }

    private static List<DragTrajectory> trajectories(Comparison comparison) {
        var format = new DragTrajectories(DragTrajectories.GoldPages.ANY, ZoneId.systemDefault(), null);
        return comparison.outcomes(Systems.TRAINED).stream()
                .map(outcome -> format.of(outcome.scored().trajectory(), outcome.question()))
                .toList();
    }

    private static SystemResult result(String system, Outcome outcome) {
        SearchResult search = outcome.search();
        return new SystemResult(
                system,
                outcome.question().id(),
                search.query(),
                search.hits().stream().map(Hit::ref).toList());
    }
}
