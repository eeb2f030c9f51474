package io.querysmith.gateway.console.run;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.MappingIterator;
import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.report.Estimate;
import io.querysmith.contracts.report.RunFiles;
import io.querysmith.contracts.report.SystemResult;
import io.querysmith.contracts.run.Systems;
import io.querysmith.formats.drag.DragTrajectory;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.gateway.question.QuestionSetRow;
import io.querysmith.gateway.question.QuestionSets;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.metrics.interval.Bootstrap;
import io.querysmith.metrics.interval.Interval;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Reads how each test question fared in a run that has a report. */
@Singleton
final class TestResults {
    private final QuestionSets questionSets;
    private final BlobStore blobs;

    TestResults(QuestionSets questionSets, BlobStore blobs) {
        this.questionSets = questionSets;
        this.blobs = blobs;
    }

    QuestionSetRow questionsOf(RunCard card) {
        return questionSets.require(requireNonNull(card.learn()).questionSet());
    }

    /** In the order of the questions. */
    List<Change> changes(RunCard card, String system) {
        if (!requireNonNull(card.report()).systems().containsKey(system)) {
            throw ApiException.notFound("The run has measured no system '%s'.".formatted(system));
        }
        Set<String> wanted = new HashSet<>(List.of(Systems.QUESTION, system));
        Map<List<String>, SystemResult> results = new HashMap<>();
        lines(card, RunFiles.RESULTS, SystemResult.class, line -> wanted.contains(line.system()))
                .forEach(line -> results.put(List.of(line.system(), line.questionId()), line));
        return blobs.readJsonLines(questionsOf(card).blob(Split.TEST), Question.class).stream()
                .map(question -> new Change(
                        question,
                        requireNonNull(results.get(List.of(Systems.QUESTION, question.id()))),
                        requireNonNull(results.get(List.of(system, question.id())))))
                .toList();
    }

    /** The trained model's. */
    Optional<DragTrajectory> trajectory(RunCard card, String questionId) {
        return lines(
                        card,
                        RunFiles.TRAJECTORIES,
                        DragTrajectory.class,
                        line -> line.questionId().equals(questionId))
                .stream()
                .findFirst();
    }

    /** The paired difference in MRR@10 between two runs' promoted systems, if both had one test. */
    Optional<Estimate> promotedGain(RunCard card, RunCard baseline) {
        if (!questionsOf(card).blob(Split.TEST).equals(questionsOf(baseline).blob(Split.TEST))) {
            return Optional.empty();
        }
        Interval gain =
                new Bootstrap(Run.DEFAULT_SEED).ofPairedDifference(promotedScores(card), promotedScores(baseline));
        return Optional.of(new Estimate(gain.mean(), gain.low(), gain.high()));
    }

    private double[] promotedScores(RunCard card) {
        return changes(card, requireNonNull(card.report()).promoted()).stream()
                .mapToDouble(Change::score)
                .toArray();
    }

    /** The file may be far larger than what is wanted of it. */
    private <T> List<T> lines(RunCard card, String file, Class<T> type, Predicate<T> wanted) {
        return blobs.read(RunFiles.blobKey(card.run().id(), file), in -> {
            List<T> kept = new ArrayList<>();
            MappingIterator<T> lines = Json.mapper().readerFor(type).readValues(in);
            while (lines.hasNextValue()) {
                T line = lines.nextValue();
                if (wanted.test(line)) {
                    kept.add(line);
                }
            }
            return kept;
        });
    }
}
