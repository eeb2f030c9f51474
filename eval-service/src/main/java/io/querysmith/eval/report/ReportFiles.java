package io.querysmith.eval.report;

import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.report.Report;
import io.querysmith.contracts.report.RunFiles;
import io.querysmith.contracts.report.SystemScores;
import io.querysmith.contracts.run.RunBrief;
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
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Writes the files of a run from its comparison on the test split. */
public final class ReportFiles {
    private final BlobStore blobs;

    public ReportFiles(BlobStore blobs) {
        this.blobs = blobs;
    }

    public Report write(String runId, RunBrief brief, Comparison onTest) {
        String promoted = brief.dev().promoted();
        Comparison comparison = onTest.promoting(promoted);
        Map<String, SystemScores> systems = comparison.scores(brief.seed());
        String verdict =
                Verdict.of(systems, comparison.gain(Systems.TRAINED, Systems.ENRICHED, brief.seed()), promoted);
        Report report = new Report(runId, Split.TEST, verdict, promoted, systems);
        List<RunEvent.TrainingStep> steps = blobs.readJsonLines(
                Checkpoint.blobKey(brief.checkpoint().id(), Checkpoint.TRAINING_LOG), RunEvent.TrainingStep.class);

        blobs.put(RunFiles.blobKey(runId, RunFiles.RESULTS), Content.ofJsonLines(results(comparison)));
        blobs.put(RunFiles.blobKey(runId, RunFiles.TRAJECTORIES), Content.ofJsonLines(trajectories(comparison)));
        blobs.put(
                RunFiles.blobKey(runId, RunFiles.REPORT_HTML),
                Content.ofText(ReportPage.render(report, brief, comparison, steps)));
        blobs.put(
                RunFiles.blobKey(runId, RunFiles.REPORT_JSON),
                out -> out.write(Json.mapper().writerWithDefaultPrettyPrinter().writeValueAsBytes(report)));
        return report;
    }

    private static List<ResultLine> results(Comparison comparison) {
        List<ResultLine> lines = new ArrayList<>();
        comparison
                .bySystem()
                .forEach((system, outcomes) -> outcomes.forEach(outcome -> lines.add(ResultLine.of(system, outcome))));
        return lines;
    }

    private static List<DragTrajectory> trajectories(Comparison comparison) {
        var format = new DragTrajectories(DragTrajectories.GoldPages.ANY, ZoneId.systemDefault(), null);
        return comparison.outcomes(Systems.TRAINED).stream()
                .map(outcome -> format.of(outcome.scored().trajectory(), outcome.question()))
                .toList();
    }

    private record ResultLine(String system, String questionId, String query, List<PageRef> hits) {
        static ResultLine of(String system, Outcome outcome) {
            SearchResult search = outcome.search();
            return new ResultLine(
                    system,
                    outcome.question().id(),
                    search.query(),
                    search.hits().stream().map(Hit::ref).toList());
        }
    }
}
