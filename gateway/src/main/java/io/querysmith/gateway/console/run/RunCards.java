package io.querysmith.gateway.console.run;

import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.report.RunFiles;
import io.querysmith.contracts.spec.BaselineSpec;
import io.querysmith.contracts.spec.CollectSpec;
import io.querysmith.contracts.spec.FinetuneSpec;
import io.querysmith.contracts.spec.JobSpec;
import io.querysmith.contracts.spec.LearnSpec;
import io.querysmith.contracts.spec.MergeSpec;
import io.querysmith.contracts.spec.RunSpec;
import io.querysmith.gateway.console.Window;
import io.querysmith.gateway.corpus.Corpora;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.gateway.run.RunOutputs;
import io.querysmith.gateway.run.RunRow;
import io.querysmith.gateway.run.Runs;
import jakarta.inject.Singleton;
import java.util.List;

/** Makes {@link RunCard}s. */
@Singleton
final class RunCards {
    private static final int NEWEST = 100;

    private final Runs runs;
    private final RunOutputs outputs;
    private final Corpora corpora;

    RunCards(Runs runs, RunOutputs outputs, Corpora corpora) {
        this.runs = runs;
        this.outputs = outputs;
        this.corpora = corpora;
    }

    RunCard of(RunRow row) {
        Run run = runs.view(row);
        return new RunCard(
                run,
                titleOf(run.spec()),
                run.spec() instanceof LearnSpec spec ? spec : null,
                run.files().contains(RunFiles.REPORT_JSON) ? outputs.report(row) : null);
    }

    /** Refuses a run that has no report. */
    RunCard measured(String id) {
        RunCard card = of(runs.require(id));
        if (card.report() == null) {
            throw ApiException.conflict(
                    "The run '%s' has no report. One on a question set gets it at its end.".formatted(id));
        }
        return card;
    }

    Window<RunCard> newest(String page) {
        return Window.reading(runs::newestRows, page).map(this::of);
    }

    /** Those among the newest that can search. */
    List<RunCard> measured() {
        return runs.newestRows(0, NEWEST).stream()
                .map(this::of)
                .filter(card -> card.report() != null)
                .toList();
    }

    private String titleOf(RunSpec spec) {
        return switch (spec) {
            case LearnSpec learn -> corpora.require(learn.corpus()).view().name();
            case BaselineSpec _ -> "Baseline";
            case CollectSpec _ -> "Collecting trajectories";
            case FinetuneSpec _ -> "Training on files";
            case JobSpec _ -> "Tuning job";
            case MergeSpec _ -> "Merging an adapter";
        };
    }
}
