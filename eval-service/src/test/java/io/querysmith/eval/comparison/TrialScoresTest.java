package io.querysmith.eval.comparison;

import static org.assertj.core.api.Assertions.assertThat;

import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.search.Weights;
import io.querysmith.contracts.topic.Evaluation;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.ScoredTrajectory;
import io.querysmith.testdata.SampleRecords;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TrialScoresTest {
    @Test
    void theWeightsOfTheHighestMeanWinAndOfThoseThatTieTheFirst() {
        List<Weights> weights = Stream.of(1, 2, 3)
                .map(new Weights(0, false, 0, 0, 1, 1, 0)::withModel)
                .toList();
        QuestionTask task = SampleRecords.task("q", new Policy.Weighted(weights));
        Stream<ScoredTrajectory> ranked = Stream.of(Stream.of(1, 2, 1), Stream.of(null, 1, 2))
                .map(ranks -> ranks.map(rank -> new ScoredTrajectory.StepScore(rank, 0, null))
                        .toList())
                .map(scores ->
                        new ScoredTrajectory("t", SampleRecords.trajectory(task, "", List.of()), scores, 0, null));

        assertThat(TrialScores.of(ranked).best()).isEqualTo(new Evaluation.Trial(0.75, weights.get(1)));
    }
}
