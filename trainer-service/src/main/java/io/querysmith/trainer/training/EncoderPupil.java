package io.querysmith.trainer.training;

import static java.util.Objects.requireNonNull;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.chat.Prompt;
import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.run.Hyperparameters;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.search.Embedding;
import io.querysmith.contracts.search.PageVectors;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.TrainingSample;
import io.querysmith.engine.encoder.Encoder;
import io.querysmith.engine.training.Contrast;
import io.querysmith.engine.training.ContrastiveLoss;
import io.querysmith.engine.training.EncoderTrainer;
import io.querysmith.engine.training.PassLimit;
import io.querysmith.engine.training.Schedule;
import io.querysmith.engine.training.TrainerSettings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.Session;

/**
 * An encoder that learns where questions' pages lie.
 *
 * @param pages the vectors of each page's chunks
 */
record EncoderPupil(
        Encoder encoder,
        List<Contrast> examples,
        List<List<float[]>> pages,
        Purpose.Contrast purpose,
        int tokensPerPass)
        implements Pupil<Contrast> {
    /** Holds only the pages that a question can meet. One that is blank has no vector, and teaches nothing. */
    static EncoderPupil of(
            Encoder encoder,
            Purpose.Contrast purpose,
            List<TrainingSample> samples,
            Stream<PageVectors> vectors,
            int tokensPerPass,
            Consumer<String> warn) {
        Set<PageRef> named = samples.stream()
                .map(sample -> requireNonNull(sample.pages()))
                .flatMap(own -> Stream.concat(own.evidence().stream(), own.negatives().stream()))
                .collect(Collectors.toSet());
        Map<PageRef, Integer> places = new HashMap<>();
        List<List<float[]>> pages = new ArrayList<>();
        vectors.filter(page -> !page.chunks().isEmpty() && (purpose.againstAllPages() || named.contains(page.page())))
                .forEachOrdered(page -> {
                    places.put(page.page(), pages.size());
                    pages.add(page.chunks().stream()
                            .map(chunk -> directionFor(encoder, chunk))
                            .toList());
                });
        List<Contrast> examples = samples.stream()
                .flatMap(sample -> contrast(encoder, sample, places, purpose.againstAllPages()).stream())
                .toList();
        if (examples.isEmpty()) {
            throw new InvalidInputException(
                    "The evidence of every training question is blank, so the encoder has nothing to learn. Check that those pages have text.");
        }
        if (examples.size() < samples.size()) {
            warn.accept("The encoder leaves out %d of %d training questions, whose evidence is blank."
                    .formatted(samples.size() - examples.size(), samples.size()));
        }
        return new EncoderPupil(encoder, examples, pages, purpose, tokensPerPass);
    }

    @Override
    public Session<Contrast> start(Schedule schedule) {
        Hyperparameters given = purpose.hyperparameters();
        var trainer = new EncoderTrainer(
                encoder,
                pages,
                new TrainerSettings(
                        schedule,
                        given.weightDecay(),
                        given.maxGradientNorm(),
                        new PassLimit(given.batchSize(), tokensPerPass)));
        var loss = new ContrastiveLoss(purpose.scale());
        return new Session<>(trainer, (batch, rateFactor) -> trainer.step(batch, loss, rateFactor));
    }

    /** The dev split judges it, in the search that it is for. */
    @Override
    public Optional<IntFunction<RunEvent.Validated>> validation() {
        return Optional.empty();
    }

    @Override
    public boolean keepsOptimizer() {
        return false;
    }

    private static Optional<Contrast> contrast(
            Encoder encoder, TrainingSample sample, Map<PageRef, Integer> places, boolean againstAll) {
        Function<List<PageRef>, Set<Integer>> placed = refs -> refs.stream()
                .flatMap(page -> Stream.ofNullable(places.get(page)))
                .collect(Collectors.toSet());
        TrainingSample.Pages own = requireNonNull(sample.pages());
        List<Integer> tokens =
                encoder.truncate(encoder.tokenize(((Prompt.Text) sample.reply().prompt()).text()));
        return Optional.of(placed.apply(own.evidence()))
                .filter(evidence -> !evidence.isEmpty())
                .map(evidence -> new Contrast(
                        tokens, evidence, againstAll ? Optional.empty() : Optional.of(placed.apply(own.negatives()))));
    }

    private static float[] directionFor(Encoder encoder, Embedding chunk) {
        float[] direction = chunk.direction();
        if (direction.length != encoder.folder().dimensions()) {
            throw new InvalidInputException(("The encoder has %d dimensions, and the pages' vectors have %d."
                            + " The server at QUERYSMITH_ENCODER_URL must serve the same model, or the recipe say hybrid: {hosted: true}.")
                    .formatted(encoder.folder().dimensions(), direction.length));
        }
        return direction;
    }
}
