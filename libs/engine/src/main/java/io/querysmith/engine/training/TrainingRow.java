package io.querysmith.engine.training;

import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.model.Passage;
import io.querysmith.engine.vision.Picture;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tokens to learn from.
 *
 * @param weights how much predicting each token counts; zero marks context, which the first token always is
 * @param pictures what the runs of pad tokens stand for
 */
public record TrainingRow(List<Integer> tokens, List<Double> weights, List<Picture> pictures) implements Example {

    public TrainingRow {
        tokens = List.copyOf(tokens);
        weights = List.copyOf(weights);
        pictures = List.copyOf(pictures);
        if (tokens.size() != weights.size() || !weights.stream().allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("A row needs one finite weight for each token");
        }
        if (weights.stream().allMatch(weight -> weight == 0) || weights.getFirst() != 0) {
            throw new IllegalArgumentException("A row needs at least one token of context, then at least one to learn");
        }
    }

    public TrainingRow(List<Integer> tokens, List<Double> weights) {
        this(tokens, weights, List.of());
    }

    /** A row that teaches exactly these completion tokens. */
    public static TrainingRow of(List<Integer> prompt, List<Integer> completion) {
        List<Double> weights = new ArrayList<>(Collections.nCopies(prompt.size(), 0.0));
        weights.addAll(Collections.nCopies(completion.size(), 1.0));
        return new TrainingRow(
                Stream.concat(prompt.stream(), completion.stream()).toList(), weights);
    }

    /** A row that teaches a completion and then the end token. The prompt is tokenised alone, as it is when sampling. */
    public static TrainingRow ofText(LanguageModel model, String prompt, String completion) {
        List<Integer> targets = new ArrayList<>(model.tokenizer().encode(completion));
        targets.add(model.endToken());
        return of(model.tokenizer().encodePrompt(prompt), targets);
    }

    @Override
    public List<TrainingRow> rows() {
        return List.of(this);
    }

    /** The same row, with every target counting {@code factor} times as much. */
    public TrainingRow weighted(double factor) {
        return new TrainingRow(
                tokens, weights.stream().map(weight -> weight * factor).toList(), pictures);
    }

    public TrainingRow withPictures(List<Picture> shown) {
        return new TrainingRow(tokens, weights, shown);
    }

    /** The places of the tokens to learn. */
    public IntStream targets() {
        return IntStream.range(0, tokens.size()).filter(place -> weights.get(place) != 0);
    }

    /** What the model reads: nothing is predicted from the last token. */
    Passage inputs() {
        return new Passage(tokens.subList(0, tokens.size() - 1), pictures);
    }
}
