package io.querysmith.engine.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class DialogueTest {
    private static final TrainingRow FIRST =
            TrainingRow.of(List.of(1, 2), List.of(3)).weighted(0.5);

    @Test
    void turnsShareARowWhereTheLaterReadsTheEarlierAsItWasWritten() {
        Dialogue dialogue = Dialogue.ofTurns(List.of(FIRST, TrainingRow.of(List.of(1, 2, 3, 4), List.of(5))));

        assertThat(dialogue.rows())
                .containsExactly(new TrainingRow(List.of(1, 2, 3, 4, 5), List.of(0.0, 0.0, 0.5, 0.0, 1.0)));
    }

    @Test
    void aTurnThatTheTemplateRewritesKeepsARowOfItsOwn() {
        TrainingRow later = TrainingRow.of(List.of(1, 2, 9, 4), List.of(5));

        assertThat(Dialogue.ofTurns(List.of(FIRST, later)).rows()).containsExactly(FIRST, later);
    }
}
