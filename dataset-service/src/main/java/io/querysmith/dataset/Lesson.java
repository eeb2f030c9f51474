package io.querysmith.dataset;

import static java.util.stream.Collectors.groupingBy;

import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.Step;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.ScoredTrajectory;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The turns of a trajectory that are worth learning: those that led to its best search, and a correct answer. */
record Lesson(QuestionTask task, double reward, List<Reply> turns, int turnsToBestSearch, boolean answeredCorrectly) {

    /** A trajectory that missed teaches nothing. */
    static Optional<Lesson> of(ScoredTrajectory scored) {
        if (scored.reward() == 0) {
            return Optional.empty();
        }
        List<Step> steps = scored.trajectory().steps();
        int bestTurn = steps.get(scored.scores().stream()
                        .map(ScoredTrajectory.StepScore::reward)
                        .toList()
                        .indexOf(scored.reward()))
                .turn();
        // An answer that is right though its page was never shown would teach the model to guess.
        boolean sawEvidence = scored.scores().stream().anyMatch(score -> score.rankScore() != null);
        boolean correct =
                sawEvidence && scored.answer() != null && scored.answer().correct();
        SortedMap<Integer, List<Step>> byTurn =
                steps.stream().collect(groupingBy(Step::turn, TreeMap::new, Collectors.toList()));
        List<Reply> turns = new ArrayList<>();
        byTurn.forEach((turn, ofTurn) -> {
            boolean answers = ofTurn.getLast().answer() != null;
            if (answers ? correct : turn <= bestTurn) {
                wellFormedReply(ofTurn).ifPresent(turns::add);
            }
        });
        return turns.isEmpty()
                ? Optional.empty()
                : Optional.of(new Lesson(scored.task(), scored.reward(), turns, bestTurn, correct));
    }

    private static Optional<Reply> wellFormedReply(List<Step> ofTurn) {
        return Optional.ofNullable(ofTurn.getFirst().reply())
                .filter(reply -> !reply.message().text().isBlank()
                        || !reply.message().calls().isEmpty())
                .filter(_ -> ofTurn.stream().allMatch(step -> step.flaw() == null));
    }
}
