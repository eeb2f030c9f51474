package io.querysmith.dataset;

import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.ScoredTrajectory;
import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** The tries at one question, of which one is learnt. */
final class Contest {
    /**
     * Of two that rank the evidence alike, the one that took fewer turns wins, then the one with a correct answer. The
     * sample's number settles the rest, so that the order of arrival does not.
     */
    private static final Comparator<Lesson> BEST_FIRST = Comparator.comparingDouble((Lesson lesson) -> -lesson.reward())
            .thenComparingInt(Lesson::turnsToBestSearch)
            .thenComparing(lesson -> !lesson.answeredCorrectly())
            .thenComparing(lesson -> !winsATie(lesson.task()))
            .thenComparingInt(lesson -> lesson.task().sample());

    private Optional<Lesson> ofHindsight = Optional.empty();
    private Optional<Lesson> ofModel = Optional.empty();
    private OptionalDouble withoutModel = OptionalDouble.empty();

    void add(ScoredTrajectory scored) {
        switch (scored.task().system()) {
            case Systems.QUESTION -> withoutModel = OptionalDouble.of(scored.reward());
            case Systems.HINDSIGHT -> ofHindsight = better(ofHindsight, Lesson.of(scored));
            default -> ofModel = better(ofModel, Lesson.of(scored));
        }
    }

    /** Where the question as typed took part, the model has to beat that, and hindsight is only the fallback. */
    Optional<Lesson> winner() {
        return withoutModel.isEmpty()
                ? better(ofHindsight, ofModel)
                : ofModel.filter(lesson -> lesson.reward() > withoutModel.getAsDouble())
                        .or(() -> ofHindsight);
    }

    private static Optional<Lesson> better(Optional<Lesson> one, Optional<Lesson> other) {
        return Stream.concat(one.stream(), other.stream()).min(BEST_FIRST);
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
