package io.querysmith.dataset;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.run.Batch;
import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.run.TrainingPlan;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.ScoredTrajectory;
import io.querysmith.contracts.topic.TrainingSample;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;

/** SFT samples from each question's best trajectory, every turn in the context that the model really had. */
record BestQueries(List<TrainingSample> samples, int questions) {

    /**
     * Of two that rank the evidence alike, the one that took fewer turns wins, then the one with a correct answer. The
     * sample's number settles the rest, so that the order of arrival does not.
     */
    private static final Comparator<Lesson> BEST_FIRST = Comparator.comparingDouble((Lesson lesson) -> -lesson.reward())
            .thenComparingInt(Lesson::turnsToBestSearch)
            .thenComparing(lesson -> !lesson.answeredCorrectly())
            .thenComparing(lesson -> !winsATie(lesson.task()))
            .thenComparingInt(lesson -> lesson.task().sample());

    /** Holds one lesson for each question, however many tries there were. */
    static BestQueries of(Batch collected, Stream<ScoredTrajectory> trajectories) {
        Set<String> questions = new HashSet<>();
        Map<String, Lesson> byQuestion = new TreeMap<>();
        trajectories.forEach(scored -> {
            String question = scored.task().questionId();
            questions.add(question);
            Lesson.of(scored).ifPresent(lesson -> byQuestion.merge(question, lesson, BinaryOperator.minBy(BEST_FIRST)));
        });
        Collection<Lesson> best = byQuestion.values();
        if (best.isEmpty()) {
            throw new InvalidInputException(
                    "No query found the evidence of any training question, so there is nothing to learn from. "
                            + "Check that the evidence names the right pages, and that those pages have text.");
        }
        if (collected.purpose() instanceof Purpose.Sft(TrainingPlan plan)
                && plan.hyperparameters().tuning().trainsVision()
                && best.stream().flatMap(lesson -> lesson.turns().stream()).noneMatch(Reply::sawImage)) {
            throw new InvalidInputException(
                    "No turn that is worth learning was shown an image, so the projector and the tower would learn nothing. "
                            + "Give the training questions answers, and the agent at least two turns.");
        }
        int size = best.stream().mapToInt(lesson -> lesson.turns().size()).sum();
        Batch batch = new Batch(collected.id(), collected.runId(), size, collected.labels(), collected.purpose());
        List<TrainingSample> samples = new ArrayList<>();
        for (Lesson lesson : best) {
            lesson.turns()
                    .forEach(turn -> samples.add(
                            TrainingSample.collected(batch, samples.size(), lesson.task(), turn, lesson.reward())));
        }
        return new BestQueries(samples, questions.size());
    }

    String summary() {
        long kept = samples.stream().map(TrainingSample::questionId).distinct().count();
        long hindsight = samples.stream()
                .filter(sample -> sample.system().equals(Systems.HINDSIGHT))
                .map(TrainingSample::questionId)
                .distinct()
                .count();
        return "Kept the best query for %d of %d training questions: %d from hindsight, %d from the model."
                .formatted(kept, questions, hindsight, kept - hindsight);
    }

    /**
     * An agent's query found the page by itself, and comes with its reasoning. Added words prove nothing by a tie:
     * where the question alone finds its page any words do, and hindsight's at least describe it.
     */
    private static boolean winsATie(QuestionTask task) {
        return switch (task.policy()) {
            case Policy.Agent _ -> true;
            case Policy.Hindsight hindsight -> hindsight.pupil() instanceof Policy.Terms;
            default -> false;
        };
    }
}
