package io.querysmith.engine.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExerciseTest {
    private static Exercise.Trial trial(int token, double reward) {
        return new Exercise.Trial(TrainingRow.of(List.of(1), List.of(token)), reward, Optional.of(List.of(-1.0)));
    }

    @Test
    void theKlTermIsZeroAtTheReferenceAndPullsBackTowardsIt() {
        var attempt = new Exercise.Attempt(trial(5, 0).row(), 0, 1, Optional.empty(), Optional.of(List.of(-2.0)));
        var loss = new ExerciseLoss(0.2, 0.5);

        assertThat(loss.of(attempt, new float[] {-2}).sum()).isCloseTo(0, within(1e-12));
        assertThat(loss.of(attempt, new float[] {-1}).sum()).isCloseTo(0.5 / Math.E, within(1e-12));
        assertThat(loss.of(attempt, new float[] {-1}).slopes().getFirst())
                .isCloseTo(0.5 * (1 - 1 / Math.E), within(1e-12));
    }

    @Test
    void anAdvantageIsTheRewardLessTheGroupsMeanAndEqualSamplesAreMerged() {
        List<Exercise> attempts = Exercise.ofGroup(List.of(trial(5, 1), trial(6, 0), trial(5, 1), trial(7, 2)));

        assertThat(attempts).map(each -> each.row().tokens().getLast()).containsExactly(6, 7);
        assertThat(attempts).map(each -> ((Exercise.Attempt) each).advantage()).containsExactly(-0.25, 0.25);
        assertThat(attempts).map(new ExerciseLoss()::share).containsOnly(0.5);
    }

    @Test
    void aFlatGroupTeachesNothingEvenIfItsMeanIsRounded() {
        assertThat(Exercise.ofGroup(List.of(trial(5, 0.1), trial(6, 0.1), trial(7, 0.1))))
                .isEmpty();
        assertThat(Exercise.ofGroup(List.of(trial(5, 0), trial(5, 1)))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "1, 1, -1",
        "1, 0.5, -0.5",
        "1, 1.1, -1.1",
        "1, 1.3, 0",
        "-1, 1, 1",
        "-1, 0.7, 0",
        "-1, 2, 2",
        "-1, 2000, 3"
    })
    void aTokenCountsByHowMuchLikelierItHasBecomeUntilItHasMovedFarEnough(
            double advantage, double ratio, double slope) {
        var attempt =
                new Exercise.Attempt(trial(5, 0).row(), advantage, 1, Optional.of(List.of(-9.0)), Optional.empty());
        var loss = new ExerciseLoss();

        Loss.Value value = loss.of(attempt, new float[] {(float) (Math.log(ratio) - 9)});

        assertThat(value.slopes().getFirst()).isCloseTo(slope, within(1e-5));
        assertThat(loss.divergence()).hasValueCloseTo(ratio - 1 - Math.log(ratio), within(1e-2));
        assertThat(loss.meanLossOfTargets()).isEmpty();
    }

    @Test
    void aTargetsLossIsItsMeanOverTokens() {
        var loss = new ExerciseLoss();

        loss.of(new Exercise.Target(TrainingRow.of(List.of(1), List.of(5, 6))), new float[] {-1, -3});

        assertThat(loss.meanLossOfTargets()).hasValue(2);
    }
}
