package io.querysmith.cli.drag;

import io.querysmith.cli.console.Console;
import io.querysmith.cli.console.Meter;
import io.querysmith.cli.outside.ChatServer;
import io.querysmith.formats.score.Answered;
import io.querysmith.formats.score.Graded;
import java.util.List;

/** Has a model grade answers. Its outage is never a grade: it ends the scoring. */
record Judge(ChatServer server, String model) {
    List<Graded> grade(List<Answered> answers, Console console) throws InterruptedException {
        return server.forEach(
                answers,
                answer -> new Graded(answer, answer.evidentScore().orElseGet(() -> ask(answer, console))),
                console.meter("Judging", new Meter.Unit("answers", 1), 0, answers.size()),
                "nothing is scored");
    }

    private double ask(Answered answer, Console console) {
        return JudgePrompt.score(server.complete(JudgePrompt.request(model, answer)))
                .orElseGet(() -> {
                    console.warn("The judge gave no grade for the answer at "
                            + answer.prediction().location() + ", so its ANLS* stands in.");
                    return answer.anls();
                });
    }
}
