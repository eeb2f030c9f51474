package io.querysmith.gateway.learn;

import io.querysmith.contracts.api.QuestionSet;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.run.StageResult;
import io.querysmith.contracts.run.Systems;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Shares a run's time between learning and measuring. Measuring is never cut short, so what it will take is estimated
 * from what a check took, and set aside.
 *
 * @param sizes is asked only where there is a limit
 */
record Budget(Recipe recipe, Instant startedAt, Supplier<QuestionSet> sizes) {
    // What a question costs a system, where one greedy query of the trained model's costs 1.
    private static final double WITHOUT_MODEL = 0.4;
    private static final double UNTRAINED = 2;
    private static final double SAMPLE_OF_A_VOTE = 0.5;

    /** A question that is timed has no others to share a pass with. */
    private static final double ALONE = 8;

    private static final Duration SHORTEST_ROUND = Duration.ofSeconds(5);

    /** When training has to end. Until a check has been timed, that is after half of what the encoder has left of the budget. */
    Optional<Instant> endOfLearning(Learning learning) {
        Instant began =
                Optional.ofNullable(learning.encoding()).map(Encoding::doneAt).orElse(startedAt);
        return recipe.timeLimit()
                .map(startedAt::plus)
                .map(end -> end.minus(
                        learning.standing().checks() == 0
                                ? Duration.between(began, end).dividedBy(2)
                                : forMeasuring(learning)));
    }

    /** When an encoder's training has to end. It gains more by the minute than the writer, so it may take three quarters. */
    Optional<Instant> endOfEncoding() {
        return recipe.timeLimit()
                .filter(_ -> recipe.budget() != null)
                .map(limit -> startedAt.plus(limit.multipliedBy(3).dividedBy(4)));
    }

    /** Whether too little is left for another round. */
    boolean isSpent(Learning learning, Instant now) {
        return isOver(learning, now.plus(SHORTEST_ROUND));
    }

    boolean isOver(Learning learning, Instant now) {
        return endOfLearning(learning).filter(now::isAfter).isPresent();
    }

    /** One more check, the choice and the test. */
    private Duration forMeasuring(Learning learning) {
        QuestionSet set = sizes.get();
        Recipe.Extras extras = recipe.report();
        double check = set.dev() * cost(recipe.checkedSystem());
        double allSystems = recipe.systems().stream().mapToDouble(this::cost).sum();
        double total = check
                + allSystems * (set.dev() + set.test() + ALONE * extras.latencyQuestions())
                + (double) set.test() * StageResult.kept(learning.finished()).size()
                + (double) extras.ceilingSamples() * Math.min(set.test(), extras.ceilingQuestions());
        return Duration.ofSeconds(Math.round(learning.standing().checkSeconds() * total / check));
    }

    private double cost(String system) {
        return switch (system) {
            case Systems.UNTRAINED -> UNTRAINED;
            // Its samples are those of another system.
            case Systems.HYBRID_TRAINED -> WITHOUT_MODEL;
            case Systems.VOTED ->
                1 + SAMPLE_OF_A_VOTE * recipe.voting().orElseThrow().samples();
            default -> Systems.needsModel(system) ? 1 : WITHOUT_MODEL;
        };
    }
}
