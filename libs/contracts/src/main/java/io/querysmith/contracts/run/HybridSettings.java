package io.querysmith.contracts.run;

import static java.util.Objects.requireNonNullElse;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.search.Encoders;
import io.querysmith.contracts.search.Weights;
import io.querysmith.contracts.topic.Checkpoint;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A recipe's settings for hybrid search.
 *
 * @param hosted whether the encoder exists only behind the encoder's URL, and so is neither loaded nor tuned
 * @param questionPrefix like {@code pagePrefix}, absent for what the encoder's folder says
 * @param scale multiplies the cosines before the softmax
 * @param allPagesUpTo in a corpus of more pages, a question is held against search hits and not against every page
 * @param words the weights of the keyword side to try, beside the best of the recipe's own
 * @param vectorWeights those of the cosine to try with each
 * @param writerWeights those of the trained model's words to try on top
 * @param budget for a recipe that has none. It cuts short only the query writer's learning
 */
public record HybridSettings(
        String encoder,
        boolean hosted,
        @Nullable String questionPrefix,
        @Nullable String pagePrefix,
        int epochs,
        int batchSize,
        double learningRate,
        double scale,
        int allPagesUpTo,
        WeightGrid words,
        List<Double> vectorWeights,
        List<Double> writerWeights,
        @Nullable String budget) {
    private static final int LONGEST_PREFIX = 200;
    private static final double WARMUP_RATIO = 0.05;
    private static final double WEIGHT_DECAY = 0.01;

    public HybridSettings {
        if (encoder.isBlank() || Checkpoint.idIn(encoder).isPresent()) {
            throw new InvalidInputException(
                    "'encoder' must be a Hugging Face id, or a folder under QUERYSMITH_HOME/models, and no checkpoint");
        }
        if (Stream.of(questionPrefix, pagePrefix)
                .anyMatch(prefix -> prefix != null && prefix.length() > LONGEST_PREFIX)) {
            throw new InvalidInputException("a prefix may have at most %d characters".formatted(LONGEST_PREFIX));
        }
        training(epochs, batchSize, learningRate);
        Bounds.positive("scale", scale, 100);
        Bounds.between("all_pages_up_to", allPagesUpTo, 0, 50_000);
        Bounds.each("vector_weights", vectorWeights, 0, 1000);
        Bounds.each("writer_weights", writerWeights, 0, 100);
        WeightGrid.requireFew(
                "'words' and 'vector_weights' have", (long) words.candidates().size() * vectorWeights.size());
        if (budget != null) {
            Durations.parse("budget", budget);
        }
    }

    public HybridSettings with(String otherEncoder) {
        return new HybridSettings(
                otherEncoder,
                hosted,
                questionPrefix,
                pagePrefix,
                epochs,
                batchSize,
                learningRate,
                scale,
                allPagesUpTo,
                words,
                vectorWeights,
                writerWeights,
                budget);
    }

    /** {@code found} is what the trainer has read in the encoder's folder, unless it is hosted. */
    public Encoders encoders(@Nullable Encoders found) {
        Encoders own = requireNonNullElse(found, Encoders.of(encoder, "", "", ""));
        return Encoders.of(
                own.pages().model(),
                own.pages().revision(),
                requireNonNullElse(questionPrefix, own.questions().prefix()),
                requireNonNullElse(pagePrefix, own.pages().prefix()));
    }

    /** The lightest vector comes first, so that a tie goes to the words. */
    public List<Weights> candidates(@Nullable Weights bestForWords) {
        List<Weights> ofWords = Stream.concat(
                        Stream.ofNullable(bestForWords).map(best -> best.withModel(0)), words.candidates().stream())
                .distinct()
                .toList();
        return vectorWeights.stream()
                .sorted()
                .flatMap(weight -> ofWords.stream().map(each -> each.withVector(weight)))
                .toList();
    }

    public Hyperparameters training() {
        return training(epochs, batchSize, learningRate);
    }

    private static Hyperparameters training(int epochs, int batchSize, double learningRate) {
        var whole = new Tuning(
                Tuning.Method.FULL,
                Tuning.Component.TRAINED,
                Tuning.Component.FROZEN,
                Tuning.Component.FROZEN,
                null,
                null);
        return new Hyperparameters(
                epochs,
                batchSize,
                1,
                learningRate,
                Hyperparameters.Schedule.LINEAR,
                0,
                WARMUP_RATIO,
                WEIGHT_DECAY,
                1,
                1,
                1,
                0,
                whole);
    }
}
