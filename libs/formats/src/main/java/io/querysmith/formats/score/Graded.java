package io.querysmith.formats.score;

import io.querysmith.metrics.answer.Anls;
import io.querysmith.metrics.effort.Attempt;

/** An answer with the score that decides whether it is correct: its ANLS*, or a judge's 0, 0.5 or 1. */
public record Graded(Answered answer, double score) {

    Attempt attempt() {
        return new Attempt(answer.prediction().steps(), score >= Anls.CORRECT);
    }
}
