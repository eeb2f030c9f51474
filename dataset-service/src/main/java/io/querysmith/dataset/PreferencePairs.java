package io.querysmith.dataset;

import io.querysmith.contracts.run.Batch;
import io.querysmith.contracts.topic.ScoredTrajectory;
import io.querysmith.contracts.topic.TrainingSample;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** DPO's samples: the best and the worst first turn for each question, since later turns share no prompt. */
record PreferencePairs(List<TrainingSample> samples, int questions) implements Selection {
    private static final Comparator<Try> BY_REWARD = Comparator.comparingDouble(Try::reward)
            .thenComparingInt(one -> one.task().sample());

    static PreferencePairs of(Batch collected, Stream<ScoredTrajectory> trajectories) {
        Map<String, Pair> byQuestion = new TreeMap<>();
        trajectories
                .flatMap(scored -> Try.of(scored).stream())
                .forEach(one -> byQuestion.merge(one.task().questionId(), new Pair(one, one), Pair::widened));
        List<Pair> pairs = byQuestion.values().stream().filter(Pair::differs).toList();
        Batch batch = collected.ofSamples(pairs.size(), collected.purpose());
        return new PreferencePairs(
                IntStream.range(0, pairs.size())
                        .mapToObj(position -> pairs.get(position).sample(batch, position))
                        .toList(),
                byQuestion.size());
    }

    @Override
    public String summary() {
        return "The model wrote a better and a worse query for %d of %d training questions."
                .formatted(samples.size(), questions);
    }

    private record Pair(Try best, Try worst) {
        Pair widened(Pair other) {
            return new Pair(
                    BinaryOperator.maxBy(BY_REWARD).apply(best, other.best),
                    BinaryOperator.minBy(BY_REWARD).apply(worst, other.worst));
        }

        boolean differs() {
            return best.reward() > worst.reward()
                    && !best.turns()
                            .getFirst()
                            .message()
                            .equals(worst.turns().getFirst().message());
        }

        TrainingSample sample(Batch batch, int position) {
            return TrainingSample.collected(
                    batch,
                    position,
                    best.task(),
                    best.turns().getFirst(),
                    best.reward(),
                    worst.turns().getFirst().message(),
                    1);
        }
    }
}
