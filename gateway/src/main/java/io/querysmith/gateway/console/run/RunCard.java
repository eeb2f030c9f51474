package io.querysmith.gateway.console.run;

import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.report.Report;
import io.querysmith.contracts.report.RunFiles;
import io.querysmith.contracts.report.SystemScores;
import io.querysmith.contracts.run.RunStatus;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.spec.LearnSpec;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A run, with what it takes to tell it from the others.
 *
 * @param learn absent unless it is the main job
 */
public record RunCard(
        Run run,
        String title,
        @Nullable LearnSpec learn,
        @Nullable Report report) {
    /** One system's line in the report. */
    public record Row(
            String name,
            String meaning,
            SystemScores scores,
            boolean isPromoted,
            boolean isBaseline,
            @Nullable Long millis) {}

    public boolean isRunning() {
        return run.status() == RunStatus.RUNNING;
    }

    public @Nullable SystemScores promotedScores() {
        return report == null ? null : report.systems().get(report.promoted());
    }

    public List<Row> rows() {
        return report == null ? List.of() : rowsOf(report);
    }

    /** The weights are offered as one ZIP. */
    public List<String> plainFiles() {
        return run.files().stream().filter(name -> !name.contains("/")).toList();
    }

    public boolean hasEncoder() {
        return run.files().stream().anyMatch(name -> name.startsWith(RunFiles.ENCODER));
    }

    public @Nullable Duration took() {
        return run.finishedAt() == null ? null : Duration.ofSeconds(run.finishedAt() - run.createdAt());
    }

    public @Nullable Duration budgetLeft() {
        return Optional.ofNullable(learn)
                .flatMap(spec -> spec.recipe().timeLimit())
                .map(limit -> Duration.between(
                        Instant.now(), Instant.ofEpochSecond(run.createdAt()).plus(limit)))
                .filter(Duration::isPositive)
                .orElse(null);
    }

    private static List<Row> rowsOf(Report report) {
        return Systems.ALL.stream()
                .flatMap(name -> Stream.ofNullable(report.systems().get(name))
                        .map(scores -> new Row(
                                name,
                                Systems.meaningOf(name),
                                scores,
                                name.equals(report.promoted()),
                                name.equals(Systems.QUESTION),
                                Optional.ofNullable(report.latencyMs().get(name))
                                        .map(Math::round)
                                        .orElse(null))))
                .toList();
    }
}
