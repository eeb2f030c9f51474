package io.querysmith.dataset;

import static java.util.stream.Collectors.groupingBy;

import io.querysmith.contracts.Ids;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.run.Batch;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.ScoredTrajectory;
import io.querysmith.contracts.topic.TrainingSample;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One SFT sample for each question: the reply whose search ranked its evidence highest. */
record BestQueries(List<TrainingSample> samples, int questions) {

    /**
     * Hindsight wins a tie: where the question alone finds its page, any words at all tie for first place, and
     * hindsight's at least describe the page. The id settles the rest, so that the order of arrival does not.
     */
    private static final Comparator<Candidate> BEST_FIRST = Comparator.comparingDouble(Candidate::reward)
            .reversed()
            .thenComparing(candidate -> !candidate.task().system().equals(Systems.HINDSIGHT))
            .thenComparing(candidate -> candidate.task().id());

    static BestQueries of(Batch collected, List<ScoredTrajectory> trajectories) {
        Map<String, List<ScoredTrajectory>> byQuestion = trajectories.stream()
                .collect(groupingBy(scored -> scored.task().questionId(), TreeMap::new, Collectors.toList()));
        List<Candidate> best = byQuestion.values().stream()
                .flatMap(tries -> tries.stream().flatMap(BestQueries::candidates).min(BEST_FIRST).stream())
                .toList();
        if (best.isEmpty()) {
            throw new InvalidInputException(
                    "No query found the evidence of any training question, so there is nothing to learn from. "
                            + "Check that the evidence names the right pages, and that those pages have text.");
        }
        Batch batch =
                new Batch(collected.id(), collected.runId(), best.size(), collected.labels(), collected.purpose());
        return new BestQueries(
                best.stream().map(candidate -> candidate.toSample(batch)).toList(), byQuestion.size());
    }

    String summary() {
        long hindsight = samples.stream()
                .filter(sample -> sample.system().equals(Systems.HINDSIGHT))
                .count();
        return "Kept the best query for %d of %d training questions: %d from hindsight, %d from the model."
                .formatted(samples.size(), questions, hindsight, samples.size() - hindsight);
    }

    /** A search that missed teaches nothing, and neither does a reply without words. */
    private static Stream<Candidate> candidates(ScoredTrajectory scored) {
        List<Candidate> candidates = new ArrayList<>();
        for (int step = 0; step < scored.scores().size(); step++) {
            Reply reply = scored.trajectory().steps().get(step).reply();
            double reward = scored.scores().get(step).reward();
            if (reply != null && !reply.completion().isBlank() && reward > 0) {
                candidates.add(new Candidate(scored.task(), reply, reward));
            }
        }
        return candidates.stream();
    }

    private record Candidate(QuestionTask task, Reply reply, double reward) {
        TrainingSample toSample(Batch batch) {
            return new TrainingSample(
                    Ids.derive("sample", batch.id(), task.questionId()),
                    batch,
                    task.questionId(),
                    task.system(),
                    reply,
                    reward);
        }
    }
}
