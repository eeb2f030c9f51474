package io.querysmith.gateway.learn;

import static java.util.Objects.requireNonNull;

import io.querysmith.contracts.api.Corpus;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.report.RunFiles;
import io.querysmith.contracts.run.RunBrief;
import io.querysmith.contracts.spec.LearnSpec;
import io.querysmith.gateway.question.QuestionSetRow;
import io.querysmith.gateway.run.Results;
import io.querysmith.gateway.run.RunState;
import io.querysmith.gateway.search.SearchTimer;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.kit.blob.Content;
import io.querysmith.metrics.rank.Ranks;
import jakarta.inject.Singleton;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Writes down what a run's report says beside the test results. */
@Singleton
final class Briefs {
    private final BlobStore blobs;
    private final SearchTimer timer;

    Briefs(BlobStore blobs, SearchTimer timer) {
        this.blobs = blobs;
        this.timer = timer;
    }

    /** Returns the blob's key. */
    String store(String runId, LearnSpec spec, RunState state, QuestionSetRow set) {
        Corpus corpus = set.corpus().view();
        Results results = state.results();
        Learning learning = Learning.of(state);

        var brief = new RunBrief(
                corpus.name(),
                corpus.pages(),
                set.view().train(),
                results.model(),
                spec.recipe(),
                spec.seed(),
                requireNonNull(results.checkpoint()),
                requireNonNull(results.dev()),
                set.blob(Split.TRAIN),
                learning.finished(),
                learning.standing().weights(),
                latencies(runId, spec, state, set),
                learning.remark(),
                Optional.ofNullable(learning.encoding())
                        .map(encoding -> encoding.result(spec.recipe()))
                        .orElse(null));
        String key = RunFiles.blobKey(runId, "brief.json");
        blobs.put(key, Content.ofText(Json.write(brief)));
        return key;
    }

    /** Now is when the run has nothing else going round the loop. */
    private Map<String, Double> latencies(String runId, LearnSpec spec, RunState state, QuestionSetRow set) {
        int timed = spec.recipe().report().latencyQuestions();
        if (timed == 0) {
            return Map.of();
        }
        List<Question> questions =
                TrainingPool.some(blobs.readJsonLines(set.blob(Split.DEV), Question.class), timed, spec.seed());
        var systems = new RunSystems(spec.recipe(), state, set);
        Map<String, Double> latencies = new LinkedHashMap<>();
        for (String system : spec.recipe().systems()) {
            RunSystems.Setup setup = systems.named(system);
            timer.medianMillis(questions.stream()
                            .map(question -> setup.asking(runId, spec.seed(), question.question(), Ranks.MRR_DEPTH))
                            .toList())
                    .ifPresent(millis -> latencies.put(system, millis));
        }
        return latencies;
    }
}
