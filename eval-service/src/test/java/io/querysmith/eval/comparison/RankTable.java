package io.querysmith.eval.comparison;

import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.run.Batch;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.ScoredTrajectory;
import io.querysmith.testdata.SampleRecords;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Builds comparisons from the rank at which each system found each question's page. 0 is a miss. */
public final class RankTable {
    private RankTable() {}

    /** Systems that {@code ranks} leaves out do as {@code question} does. */
    public static Comparison comparison(String questionText, Map<String, List<Integer>> ranks) {
        List<Question> questions =
                questions(questionText, ranks.get(Systems.QUESTION).size());
        return Comparison.of(questions, trajectories(questions, ranks));
    }

    static List<Question> questions(String text, int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> SampleRecords.question("q" + i, text, Split.TEST, "gold"))
                .toList();
    }

    static List<ScoredTrajectory> trajectories(List<Question> questions, Map<String, List<Integer>> ranks) {
        Batch batch = SampleRecords.batch(1, new Purpose.Choose(1));
        List<ScoredTrajectory> trajectories = new ArrayList<>();
        for (String system : Stream.concat(Systems.COMPARED.stream(), ranks.keySet().stream())
                .distinct()
                .toList()) {
            for (int i = 0; i < questions.size(); i++) {
                QuestionTask task = SampleRecords.task(batch, questions.get(i), system, 0, SampleRecords.TERMS);
                trajectories.add(SampleRecords.scored(
                        task,
                        " words",
                        ranks.getOrDefault(system, ranks.get(Systems.QUESTION)).get(i)));
            }
        }
        return trajectories.reversed();
    }
}
