package io.querysmith.dataset;

import static java.util.Objects.requireNonNull;

import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.run.Batch;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.search.Hit;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.ScoredTrajectory;
import io.querysmith.contracts.topic.TrainingSample;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An encoder's samples: each question with all of its evidence, and the other pages that its search found. */
record Contrasts(List<TrainingSample> samples, boolean againstAllPages) implements Selection {
    static Contrasts of(
            Batch collected, Purpose.Contrast purpose, List<Question> labels, Stream<ScoredTrajectory> trajectories) {
        // A question that is listed twice has the evidence of both, so neither's is a negative of the other.
        Map<String, Set<PageRef>> evidence = labels.stream()
                .collect(Collectors.groupingBy(
                        question -> Question.fingerprint(question.question()),
                        Collectors.flatMapping(
                                question -> question.evidencePages().stream(),
                                Collectors.toCollection(LinkedHashSet::new))));
        Batch batch = collected.ofSamples(collected.size(), purpose);
        List<TrainingSample> samples = new ArrayList<>();
        trajectories
                .sorted(Comparator.comparing(scored -> scored.task().questionId()))
                .forEachOrdered(scored -> {
                    QuestionTask task = scored.task();
                    Set<PageRef> own = requireNonNull(evidence.get(Question.fingerprint(task.question())));
                    List<PageRef> negatives = scored.trajectory().steps().stream()
                            .flatMap(step -> step.hits().stream())
                            .map(Hit::ref)
                            .filter(page -> !own.contains(page))
                            .toList();
                    int position = samples.size();
                    samples.add(new TrainingSample(
                            TrainingSample.idOf(batch, position),
                            batch,
                            position,
                            task.questionId(),
                            task.question(),
                            task.system(),
                            Reply.ofText(purpose.encoder().prefix() + task.question(), "", null),
                            scored.reward(),
                            null,
                            1,
                            false,
                            null,
                            new TrainingSample.Pages(List.copyOf(own), negatives)));
                });
        return new Contrasts(samples, purpose.againstAllPages());
    }

    @Override
    public String summary() {
        return "The encoder learns to tell the evidence of %d training questions from %s."
                .formatted(samples.size(), againstAllPages ? "all other pages" : "their other hits");
    }
}
