package io.querysmith.contracts.topic;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.Nulls;
import io.querysmith.contracts.Ids;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.json.WireName;
import io.querysmith.contracts.run.Hyperparameters;
import io.querysmith.contracts.run.RlStep;
import io.querysmith.contracts.run.RunError;
import io.querysmith.contracts.run.RunStatus;
import io.querysmith.contracts.run.Stage;
import io.querysmith.contracts.search.Encoders;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Something that happened in a run.
 *
 * @param at by the clock of the service that reports it
 */
public record RunEvent(String id, String runId, Instant at, Detail detail) implements RunRecord {

    /** The id follows from the content, so work that is done again after a crash reports nothing twice. */
    public static RunEvent of(String runId, Detail detail) {
        return new RunEvent(Ids.derive("event", runId, Json.write(detail)), runId, Instant.now(), detail);
    }

    @Override
    public String key() {
        return runId;
    }

    /** What happened. */
    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
    @JsonSubTypes({
        @JsonSubTypes.Type(name = "started", value = Started.class),
        @JsonSubTypes.Type(name = "model_ready", value = ModelReady.class),
        @JsonSubTypes.Type(name = "training_planned", value = TrainingPlanned.class),
        @JsonSubTypes.Type(name = "stage_started", value = StageStarted.class),
        @JsonSubTypes.Type(name = "progress", value = Progress.class),
        @JsonSubTypes.Type(name = "training_step", value = TrainingStep.class),
        @JsonSubTypes.Type(name = "validated", value = Validated.class),
        @JsonSubTypes.Type(name = "reinforced", value = Reinforced.class),
        @JsonSubTypes.Type(name = "checked", value = Checked.class),
        @JsonSubTypes.Type(name = "nothing_to_learn", value = NothingToLearn.class),
        @JsonSubTypes.Type(name = "stop_requested", value = StopRequested.class),
        @JsonSubTypes.Type(name = "files_checked", value = FilesChecked.class),
        @JsonSubTypes.Type(name = "training_began", value = TrainingBegan.class),
        @JsonSubTypes.Type(name = "checkpoint_saved", value = CheckpointSaved.class),
        @JsonSubTypes.Type(name = "pause_requested", value = PauseRequested.class),
        @JsonSubTypes.Type(name = "resume_requested", value = ResumeRequested.class),
        @JsonSubTypes.Type(name = "discard_requested", value = DiscardRequested.class),
        @JsonSubTypes.Type(name = "merge_requested", value = MergeRequested.class),
        @JsonSubTypes.Type(name = "log", value = Log.class),
        @JsonSubTypes.Type(name = "searched", value = Searched.class),
        @JsonSubTypes.Type(name = "finished", value = Finished.class),
        @JsonSubTypes.Type(name = "failed", value = Failed.class),
        @JsonSubTypes.Type(name = "ended", value = Ended.class),
        @JsonSubTypes.Type(name = "deleted", value = Deleted.class)
    })
    public sealed interface Detail {}

    /** Asks the trainer to fetch and check the model, and the encoder of a hybrid search. */
    public record Started(
            String model,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String encoder) implements Detail {
        public Started(String model) {
            this(model, null);
        }
    }

    /** Gives the name under which the model is trained and sampled, with any alias resolved. */
    public record ModelReady(
            String model,
            int contextLength,
            boolean seesImages,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Encoders encoders)
            implements Detail {
        public ModelReady(String model, int contextLength, boolean seesImages) {
            this(model, contextLength, seesImages, null);
        }
    }

    /** Says that the run will train so and then sample from the result, while it is still cheap to refuse. */
    public record TrainingPlanned(String model, Hyperparameters hyperparameters) implements Detail {}

    /** {@code recipeStage} names the stage of the recipe that this is part of, where there are several. */
    public record StageStarted(
            Stage stage,
            @JsonSetter(nulls = Nulls.AS_EMPTY) int round,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String recipeStage)
            implements Detail {
        public StageStarted(Stage stage) {
            this(stage, 0, null);
        }
    }

    public record Progress(
            Stage stage,
            long done,
            long total,
            Unit unit,
            @JsonSetter(nulls = Nulls.AS_EMPTY) int round) implements Detail {
        public Progress(Stage stage, long done, long total, Unit unit) {
            this(stage, done, total, unit, 0);
        }

        /** Several services report, and one that has restarted repeats itself, so counts can arrive late. */
        public boolean belongsTo(Stage current, int currentRound) {
            return stage == current && round >= currentRound;
        }

        public boolean countsTheSameAs(Progress other) {
            return unit == other.unit && total == other.total;
        }

        public Progress inRound(int other) {
            return new Progress(stage, done, total, unit, other);
        }
    }

    public record Reinforced(String recipeStage, RlStep result) implements Detail {}

    /** How a checkpoint did on the dev split after so many rounds of its stage, and whether no other has done as well. */
    public record Checked(
            String recipeStage,
            int rounds,
            String system,
            @JsonProperty("mrr_at_10") double mrrAt10,
            boolean best) implements Detail {

        public String summary() {
            return String.format(
                    Locale.ROOT,
                    "'%s' scores %.3f on the dev split%s.",
                    system,
                    mrrAt10,
                    best ? ", the best so far" : ", which is no better");
        }
    }

    /** Takes the place of the checkpoint of a batch that could change no weight. */
    public record NothingToLearn(
            int round, String reason, @Nullable RlStep rlStep) implements Detail {}

    /**
     * Asks the trainer to end the run's training with the step that it is at, and to keep the result.
     *
     * @param abandonedRound whose questions need no longer be searched
     */
    public record StopRequested(@Nullable Integer abandonedRound) implements Detail {}

    /**
     * Steps and epochs count from 1. The gradient's norm is taken before clipping.
     *
     * @param trainedTokens in all steps so far, prompts included
     */
    public record TrainingStep(
            int step,
            int epoch,
            double loss,
            double learningRate,
            double gradientNorm,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Long trainedTokens)
            implements Detail {
        public TrainingStep(int step, int epoch, double loss, double learningRate, double gradientNorm) {
            this(step, epoch, loss, learningRate, gradientNorm, null);
        }
    }

    /**
     * How the held-out samples fare after a step, where step 0 is the starting model.
     *
     * @param tokenAccuracy of a supervised job: the share of taught tokens that the model finds the likeliest
     */
    public record Validated(
            int step,
            double loss,
            @Nullable Preferences preferences,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Double tokenAccuracy)
            implements Detail {
        public Validated(int step, double loss, @Nullable Preferences preferences) {
            this(step, loss, preferences, null);
        }

        /**
         * What DPO has done to the held-out pairs.
         *
         * @param margin beta times how much more than the starting model it prefers the chosen reply, on average
         * @param accuracy the share of pairs whose margin is positive, a tie counting half
         */
        public record Preferences(double margin, double accuracy) {}

        public String summary() {
            String text = String.format(Locale.ROOT, "Validation at step %d: loss %.4f", step, loss);
            if (tokenAccuracy != null) {
                return String.format(Locale.ROOT, "%s, token accuracy %.3f", text, tokenAccuracy);
            }
            return preferences == null
                    ? text
                    : String.format(
                            Locale.ROOT,
                            "%s, margin %.4f, accuracy %.3f",
                            text,
                            preferences.margin(),
                            preferences.accuracy());
        }
    }

    /** A job's files are sound, and its rows are on their way to the trainer. {@code mixed} rows come on top. */
    public record FilesChecked(int training, int validation, int mixed) implements Detail {}

    /** A job has its turn at the trainer, for the first time or again. */
    public record TrainingBegan(int stepsDone, int totalSteps) implements Detail {}

    /**
     * A job's model after a step can now be sampled.
     *
     * @param last whether it is the one that ends the run
     * @param training how it fares on that step's own rows
     * @param validation absent if none was due
     */
    public record CheckpointSaved(
            String checkpoint,
            int step,
            boolean last,
            Validated training,
            @Nullable Validated validation) implements Detail {}

    /** Asks the trainer to save a job's state and turn to other work. {@code pause} counts the job's pauses. */
    public record PauseRequested(int pause) implements Detail {}

    /** Puts a paused job back into the trainer's queue. */
    public record ResumeRequested(int pause) implements Detail {}

    /** Asks the trainer to delete one of the run's checkpoints. It may come after the run's end. */
    public record DiscardRequested(String checkpoint) implements Detail {}

    /** Asks the trainer to fold a checkpoint into its base. It answers with {@link Finished}. */
    public record MergeRequested(String checkpoint) implements Detail {}

    public record Log(Level level, String message) implements Detail {}

    /** One trajectory of a run that collects them. */
    public record Searched(ScoredTrajectory scored) implements Detail {}

    /**
     * Ends a stage that leaves no checkpoint or evaluation.
     *
     * @param files blobs that the run now offers, by name
     */
    public record Finished(
            Stage stage,
            Map<String, String> files,
            @JsonSetter(nulls = Nulls.AS_EMPTY) int round) implements Detail {
        public Finished(Stage stage, Map<String, String> files) {
            this(stage, files, 0);
        }
    }

    /** A service cannot go on. The gateway answers with {@link Ended}. */
    public record Failed(RunError error) implements Detail {}

    /** The last event of a run. Every service drops the run's remaining work. */
    public record Ended(RunStatus status, @Nullable RunError error) implements Detail {}

    /**
     * The run has been deleted, and services drop what they keep of it. It comes after the run's end, and again later.
     *
     * @param keptCheckpoints those that are a job's models, which outlive it
     */
    public record Deleted(List<String> keptCheckpoints) implements Detail {}

    /** What progress counts. */
    public enum Unit implements WireName {
        BYTES,
        SEARCHES,
        STEPS,
        PAGES
    }

    /** How much a log line matters. */
    public enum Level implements WireName {
        INFO,
        WARNING
    }
}
