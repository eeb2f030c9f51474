package io.querysmith.contracts.run;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import org.jspecify.annotations.Nullable;

/** How one of a recipe's stages learns. Each begins with the checkpoint that has done best on the dev split. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(name = "sft", value = Method.Sft.class),
    @JsonSubTypes.Type(name = "dpo", value = Method.Dpo.class),
    @JsonSubTypes.Type(name = "rl", value = Method.Rl.class)
})
public sealed interface Method {
    /** The most batches that it sends. */
    int rounds();

    /** It ends after so many checks in a row that bring no new best. */
    int patience();

    /**
     * Imitates each question's best query. What is absent follows the recipe's {@code collect} and {@code training}.
     *
     * @param questions how many a round draws; absent for all
     * @param syntheticShare how many of those are made of pages that lack questions
     * @param mustBeatQuestion whether a query of the model's is kept only if it beats the question as typed, and then
     *     in place of hindsight's
     */
    record Sft(
            int rounds,
            int patience,
            @Nullable Integer questions,
            double syntheticShare,
            @Nullable Integer samples,
            boolean mustBeatQuestion,
            @Nullable Integer epochs,
            @Nullable Double learningRate)
            implements Method {
        static final Sft PLAIN = new Sft(1, 1, null, 0, null, false, null, null);

        public Sft {
            checkRounds(rounds, patience, questions);
            Bounds.between("synthetic_share", syntheticShare, 0, 1);
            Bounds.between("samples", requireNonNullElse(samples, 0), 0, 64);
            Bounds.between("epochs", requireNonNullElse(epochs, 1), 1, 1000);
            Bounds.positive("learning_rate", requireNonNullElse(learningRate, 1.0), 1);
        }
    }

    /** Prefers the best of the model's {@code samples} for a question to the worst. */
    record Dpo(
            int rounds,
            int patience,
            @Nullable Integer questions,
            int samples,
            int epochs,
            double learningRate,
            double beta)
            implements Method {
        public Dpo {
            checkRounds(rounds, patience, questions);
            Bounds.between("samples", samples, 2, 64);
            Bounds.between("epochs", epochs, 1, 1000);
            Bounds.positive("learning_rate", learningRate, 1);
            Bounds.positive("beta", beta, 100);
        }
    }

    /**
     * Makes the samples that beat their group's mean reward likelier, a small batch at a time.
     *
     * @param groups how many that are not flat a step should have. It draws more questions as more come out flat
     * @param questions the most that a step draws
     * @param samples in a group
     * @param updates optimiser steps on one batch
     * @param clip a token is pushed no further once its probability has changed by this share
     * @param kl the weight of the divergence from the model with which the stage began
     * @param sft the weight of imitating hindsight
     */
    record Rl(
            int steps,
            int checkEvery,
            int patience,
            int groups,
            int questions,
            int samples,
            double temperature,
            double learningRate,
            int updates,
            double clip,
            double kl,
            double sft)
            implements Method {
        public Rl {
            Bounds.between("steps", steps, 1, 10_000);
            Bounds.between("check_every", checkEvery, 1, 10_000);
            Bounds.between("patience", patience, 1, 1000);
            Bounds.between("groups", groups, 1, 1024);
            Bounds.between("questions", questions, groups, 1024);
            Bounds.between("samples", samples, 2, 64);
            Bounds.positive("temperature", temperature, 2);
            Bounds.positive("learning_rate", learningRate, 1);
            Bounds.between("updates", updates, 1, 16);
            Bounds.positive("clip", clip, 1);
            Bounds.between("kl", kl, 0, 100);
            Bounds.between("sft", sft, 0, 100);
        }

        @Override
        public int rounds() {
            return steps;
        }
    }

    private static void checkRounds(int rounds, int patience, @Nullable Integer questions) {
        Bounds.between("rounds", rounds, 1, 1000);
        Bounds.between("patience", patience, 1, 1000);
        Bounds.between("questions", requireNonNullElse(questions, 1), 1, Integer.MAX_VALUE);
    }
}
