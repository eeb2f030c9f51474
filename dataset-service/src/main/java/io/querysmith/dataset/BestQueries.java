package io.querysmith.dataset;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.run.Batch;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.run.TrainingPlan;
import io.querysmith.contracts.topic.ScoredTrajectory;
import io.querysmith.contracts.topic.TrainingSample;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** SFT samples from each question's best trajectory, every turn in the context that the model really had. */
record BestQueries(List<TrainingSample> samples, int questions) implements Selection {

    /** Holds two lessons at most for each question, however many tries there were. */
    static BestQueries of(Batch collected, Stream<ScoredTrajectory> trajectories) {
        Map<String, Contest> byQuestion = new TreeMap<>();
        trajectories.forEach(scored -> byQuestion
                .computeIfAbsent(scored.task().questionId(), _ -> new Contest())
                .add(scored));
        List<Lesson> best = byQuestion.values().stream()
                .flatMap(contest -> contest.winner().stream())
                .toList();
        if (collected.purpose() instanceof Purpose.Sft(TrainingPlan plan)
                && !best.isEmpty()
                && plan.hyperparameters().tuning().trainsVision()
                && best.stream().flatMap(lesson -> lesson.turns().stream()).noneMatch(Reply::sawImage)) {
            throw new InvalidInputException(
                    "No turn that is worth learning was shown an image, so the projector and the tower would learn nothing. "
                            + "Give the training questions answers, and the agent at least two turns.");
        }
        int size = best.stream().mapToInt(lesson -> lesson.turns().size()).sum();
        Batch batch = collected.ofSamples(size, collected.purpose());
        List<TrainingSample> samples = new ArrayList<>();
        for (Lesson lesson : best) {
            lesson.turns()
                    .forEach(turn -> samples.add(TrainingSample.collected(
                            batch, samples.size(), lesson.task(), turn, lesson.reward(), null, 1)));
        }
        return new BestQueries(samples, byQuestion.size());
    }

    @Override
    public String summary() {
        if (samples.isEmpty()) {
            return "No query found the evidence of any training question, so there is nothing to learn from. "
                    + "Check that the evidence names the right pages, and that those pages have text.";
        }
        long kept = samples.stream().map(TrainingSample::questionId).distinct().count();
        long hindsight = samples.stream()
                .filter(sample -> sample.system().equals(Systems.HINDSIGHT))
                .map(TrainingSample::questionId)
                .distinct()
                .count();
        return "Kept the best query for %d of %d training questions: %d from hindsight, %d from the model."
                .formatted(kept, questions, hindsight, kept - hindsight);
    }
}
