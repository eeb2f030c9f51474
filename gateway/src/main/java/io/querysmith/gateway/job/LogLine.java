package io.querysmith.gateway.job;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.querysmith.contracts.json.WireName;
import io.querysmith.contracts.topic.RunEvent;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One line of a job's log, with the figures that it gives. */
public record LogLine(Level level, String message, @Nullable Figures figures) {
    /** How much it matters. */
    public enum Level implements WireName {
        INFO,
        WARN,
        ERROR
    }

    /** What was measured. */
    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
    @JsonSubTypes({
        @JsonSubTypes.Type(name = "trained", value = Trained.class),
        @JsonSubTypes.Type(name = "validated", value = Validated.class)
    })
    public sealed interface Figures {}

    /** {@code loss} is the mean of the steps since the last such line. */
    public record Trained(int step, int totalSteps, double loss, double learningRate) implements Figures {}

    /** How the held-out rows fare. */
    public record Validated(RunEvent.Validated result) implements Figures {}

    public LogLine {
        // A message may quote a user's file.
        message = message.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ");
    }

    static LogLine info(String message) {
        return new LogLine(Level.INFO, message, null);
    }

    static LogLine warning(String message) {
        return new LogLine(Level.WARN, message, null);
    }

    static LogLine ofInterval(Progress progress, RunEvent.TrainingStep last) {
        var figures = new Trained(
                last.step(), progress.totalSteps(), progress.interval().meanLoss(), last.learningRate());
        return new LogLine(
                Level.INFO,
                String.format(
                        Locale.ROOT,
                        "Step %d/%d, epoch %d: loss %.4f, learning_rate %.3e, grad_norm %.3f",
                        figures.step(),
                        figures.totalSteps(),
                        last.epoch(),
                        figures.loss(),
                        figures.learningRate(),
                        last.gradientNorm()),
                figures);
    }

    /** {@code job} has followed the event already. Steps are logged by {@link #ofInterval}. */
    static Optional<LogLine> about(RunEvent.Detail event, Job job) {
        return Optional.ofNullable(
                switch (event) {
                    case RunEvent.Log log when log.level() == RunEvent.Level.WARNING -> warning(log.message());
                    case RunEvent.Log log -> info(log.message());
                    case RunEvent.FilesChecked(int training, int validation, int mixed) ->
                        info("The files are sound: %d rows to train on, %d mixed in, %d to validate on."
                                .formatted(training, mixed, validation));
                    case RunEvent.TrainingBegan(int done, int total) ->
                        info("Training %s at step %d of %d.".formatted(done == 0 ? "started" : "goes on", done, total));
                    case RunEvent.Validated result -> new LogLine(Level.INFO, result.summary(), new Validated(result));
                    case RunEvent.CheckpointSaved saved ->
                        info("Saved a checkpoint at step %d.".formatted(saved.step()));
                    case RunEvent.Ended _ -> ending(job);
                    default -> null;
                });
    }

    private static LogLine ending(Job job) {
        if (job.failure() != null) {
            return new LogLine(
                    Level.ERROR, "The job failed: " + job.failure().error().message(), null);
        }
        return job.status() == JobStatus.SUCCEEDED
                ? info("The job succeeded after %d tokens. Its model is %s"
                        .formatted(job.progress().trainedTokens(), job.terms().output()))
                : info("The job was cancelled.");
    }
}
