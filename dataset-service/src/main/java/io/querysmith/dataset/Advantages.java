package io.querysmith.dataset;

import static java.util.Objects.requireNonNull;

import io.querysmith.contracts.run.Batch;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.RlStep;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.ScoredTrajectory;
import io.querysmith.contracts.topic.TrainingSample;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The samples of one step of RL: each of the model's turns with its try's advantage, and any of hindsight's. */
record Advantages(List<TrainingSample> samples, RlStep.Groups groups) implements Selection {
    private record Row(QuestionTask task, Reply turn, double reward, double weight) {}

    static Advantages of(Batch collected, Purpose.Reinforce step, Stream<ScoredTrajectory> trajectories) {
        Map<Boolean, List<ScoredTrajectory>> byHindsight = trajectories
                .sorted(Comparator.comparing(
                        ScoredTrajectory::task,
                        Comparator.comparing(QuestionTask::questionId).thenComparingInt(QuestionTask::sample)))
                .collect(Collectors.partitioningBy(
                        scored -> scored.task().system().equals(Systems.HINDSIGHT)));
        List<Group> groups = groupsOf(requireNonNull(byHindsight.get(false)));
        List<Row> rows =
                new ArrayList<>(groups.stream().flatMap(Advantages::rowsOf).toList());
        // A step in which nothing was learnt by trying is no step of imitation either.
        if (!rows.isEmpty()) {
            requireNonNull(byHindsight.get(true)).stream()
                    .flatMap(scored -> Lesson.of(scored).stream())
                    .forEach(lesson -> lesson.turns()
                            .forEach(turn -> rows.add(new Row(
                                    lesson.task(),
                                    turn,
                                    lesson.reward(),
                                    step.method().sft()))));
        }
        RlStep.Groups health = healthOf(groups);
        Batch batch = collected.ofSamples(rows.size(), step.with(health));
        List<TrainingSample> samples = new ArrayList<>();
        rows.forEach(row -> samples.add(TrainingSample.collected(
                batch, samples.size(), row.task(), row.turn(), row.reward(), null, row.weight())));
        return new Advantages(samples, health);
    }

    @Override
    public String summary() {
        return samples.isEmpty()
                ? "No sample did better than another for its question, so RL had nothing to learn from. Put a stage of SFT before it."
                : "RL learns from %d turns.".formatted(samples.size());
    }

    private static List<Group> groupsOf(List<ScoredTrajectory> sampled) {
        return sampled.stream()
                .flatMap(scored -> Try.of(scored).stream())
                .collect(Collectors.groupingBy(one -> one.task().questionId(), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(Group::new)
                .toList();
    }

    /** A turn without its token ids is left out, since its text might be split otherwise than it was sampled. */
    private static Stream<Row> rowsOf(Group group) {
        return group.advantages().stream()
                .flatMap(equal -> equal.first().turns().stream()
                        .filter(turn -> turn.tokens() != null)
                        .map(turn -> new Row(
                                equal.first().task(), turn, equal.first().reward(), equal.advantage())));
    }

    private static RlStep.Groups healthOf(List<Group> groups) {
        OptionalDouble entropy = groups.stream()
                .flatMap(group -> group.tries().stream())
                .flatMap(one -> one.turns().stream())
                .flatMap(turn -> Stream.ofNullable(turn.tokens()))
                .flatMap(tokens -> Stream.ofNullable(tokens.logprobs()))
                .flatMap(List::stream)
                .mapToDouble(logprob -> -logprob)
                .average();
        return new RlStep.Groups(
                groups.size(),
                groups.stream().mapToDouble(Group::meanReward).average().orElse(0),
                groups.stream()
                        .mapToInt(group -> group.advantages().isEmpty() ? 1 : 0)
                        .average()
                        .orElse(1),
                groups.stream().mapToLong(Group::distinctQueries).average().orElse(0),
                entropy.isPresent() ? entropy.getAsDouble() : null);
    }
}
