package io.querysmith.gateway.learn;

import static java.util.Objects.requireNonNull;

import io.querysmith.contracts.run.HybridResult;
import io.querysmith.contracts.run.HybridSettings;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.run.Stage;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.search.EncoderRef;
import io.querysmith.contracts.search.Encoders;
import io.querysmith.contracts.search.Weights;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.Evaluation;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How far a hybrid run has come with its encoder, which learns before the query writer does. It is stored: keep the names.
 *
 * @param checkpoint the tuned encoder of questions
 * @param usesCheckpoint whether hybrid search did better with that on the dev split
 * @param weights the best so far, with the writer's once those have been tried
 * @param mrr of those weights, without the writer
 * @param doneAt when the writer's turn came
 */
public record Encoding(
        Encoders encoders,
        Phase phase,
        @Nullable Checkpoint checkpoint,
        boolean usesCheckpoint,
        @Nullable Weights weights,
        double mrr,
        @Nullable Instant doneAt) {
    /** What is due, in order. */
    public enum Phase {
        PAGES,
        BLEND_BASE,
        TUNING,
        BLEND_TUNED,
        WRITER,
        DONE
    }

    static Encoding of(Encoders encoders) {
        return new Encoding(encoders, Phase.PAGES, null, false, null, 0, null);
    }

    /** The stage that it needs next, until it is the writer's turn. */
    Optional<Stage> due() {
        return Optional.ofNullable(
                switch (phase) {
                    case PAGES -> Stage.EMBED;
                    case BLEND_BASE, BLEND_TUNED -> Stage.BLEND;
                    case TUNING -> Stage.COLLECT;
                    case WRITER, DONE -> null;
                });
    }

    Encoding trained(Checkpoint tuned) {
        return new Encoding(encoders, Phase.BLEND_TUNED, tuned, false, weights, mrr, null);
    }

    Encoding after(Evaluation.Trial trial, HybridSettings settings, Instant now) {
        return switch (phase) {
            case PAGES -> new Encoding(encoders, Phase.BLEND_BASE, null, false, null, 0, null);
            case BLEND_BASE ->
                new Encoding(
                        encoders,
                        settings.hosted() ? Phase.WRITER : Phase.TUNING,
                        null,
                        false,
                        trial.weights(),
                        trial.mrrAt10(),
                        settings.hosted() ? now : null);
            case BLEND_TUNED ->
                trial.mrrAt10() > mrr
                        ? new Encoding(encoders, Phase.WRITER, checkpoint, true, trial.weights(), trial.mrrAt10(), now)
                        : new Encoding(encoders, Phase.WRITER, checkpoint, false, weights, mrr, now);
            case WRITER -> new Encoding(encoders, Phase.DONE, checkpoint, usesCheckpoint, trial.weights(), mrr, doneAt);
            case TUNING, DONE -> throw new IllegalStateException("No trial is due in the phase " + phase);
        };
    }

    /** What to tell of a trial of this phase. */
    Optional<String> remarkOn(Evaluation.Trial trial) {
        return Optional.ofNullable(
                        switch (phase) {
                            case BLEND_BASE -> "the encoder as it comes";
                            case BLEND_TUNED -> "the tuned encoder";
                            case WRITER -> "the trained model's words too";
                            default -> null;
                        })
                .map(with -> String.format(
                        Locale.ROOT,
                        "With %s, hybrid search scores %.3f on the dev split: %s.",
                        with,
                        trial.mrrAt10(),
                        requireNonNull(trial.weights()).summary()));
    }

    EncoderRef tuned() {
        return encoders.questions().tunedAs(requireNonNull(checkpoint).id());
    }

    /** The one with which hybrid search has done best. */
    EncoderRef best() {
        return usesCheckpoint ? tuned() : encoders.questions();
    }

    /** A run that was cancelled before the writer's weights were tried has the first of them. */
    HybridResult result(Recipe recipe) {
        boolean hasWriter = recipe.systems().contains(Systems.HYBRID_TRAINED);
        Weights chosen = requireNonNull(weights);
        return new HybridResult(
                encoders.pages().model(),
                checkpoint == null ? null : checkpoint.id(),
                usesCheckpoint,
                phase == Phase.DONE || !hasWriter
                        ? chosen
                        : chosen.withModel(
                                recipe.encoding().orElseThrow().writerWeights().getFirst()));
    }
}
