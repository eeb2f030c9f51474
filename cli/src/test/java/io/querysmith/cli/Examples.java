package io.querysmith.cli;

import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.report.Estimate;
import io.querysmith.contracts.report.Report;
import io.querysmith.contracts.report.SystemScores;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.run.RunStatus;
import io.querysmith.contracts.run.Stage;
import io.querysmith.contracts.spec.LearnSpec;
import io.querysmith.contracts.topic.RunEvent;
import java.util.List;
import java.util.Map;

/** What a gateway might answer. */
final class Examples {

    private Examples() {}

    static Run run(String id, RunStatus status, String... files) {
        return new Run(
                id,
                0,
                status,
                Stage.TEST,
                "tiny",
                new LearnSpec("corpus", "set", Recipe.named(Recipe.DEFAULT_NAME), 42),
                null,
                null,
                List.of(files),
                null,
                null);
    }

    static Report report() {
        Estimate score = new Estimate(0.6, 0.55, 0.65);
        Estimate gain = new Estimate(0.3, -0.01, 0.4);
        var scores = new SystemScores(
                4,
                0.6,
                0.5,
                0.75,
                0.8,
                new SystemScores.Estimates(score, score, score),
                new SystemScores.Estimates(gain, gain, gain),
                null,
                null);
        return new Report("run-1", Split.TEST, "Training may have helped.", "trained", Map.of("trained", scores));
    }

    /** One server-sent event. */
    static String event(int id, RunEvent.Detail detail) {
        return "id:" + id + "\ndata:" + Json.write(RunEvent.of("run-1", detail)) + "\n\n";
    }
}
