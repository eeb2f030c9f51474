package io.querysmith.formats.score;

import io.querysmith.contracts.data.Evidence;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.json.Json;
import io.querysmith.metrics.answer.Anls;
import io.querysmith.metrics.answer.HopType;
import java.text.Normalizer;
import java.util.List;
import java.util.OptionalDouble;

/** A prediction beside its question's labels. */
public record Answered(Question gold, Prediction prediction) {
    /** As JSON. A longer answer is no answer, and is not worth a judge's time. */
    private static final int LONGEST_ANSWER = 2000;

    public double anls() {
        return Anls.score(prediction.answer(), gold.answers());
    }

    /** The semantic score, where it takes no judge to tell. */
    public OptionalDouble evidentScore() {
        List<String> answer = prediction.answer();
        if (gold.answers().isEmpty()
                || answer.stream().allMatch(String::isBlank)
                || Json.write(answer).length() > LONGEST_ANSWER) {
            return OptionalDouble.of(0);
        }
        return anls() == 1 ? OptionalDouble.of(1) : OptionalDouble.empty();
    }

    /** Whether it loses points only because it and the gold encode an accent differently. */
    boolean losesByEncoding() {
        return Anls.score(
                        composed(prediction.answer()),
                        gold.answers().stream().map(Answered::composed).toList())
                > anls();
    }

    private static List<String> composed(List<String> items) {
        return items.stream()
                .map(item -> Normalizer.normalize(item, Normalizer.Form.NFC))
                .toList();
    }

    HopType hopType() {
        return HopType.of(
                (int) gold.evidence().stream()
                        .map(Evidence::document)
                        .distinct()
                        .count(),
                gold.evidencePages().size());
    }
}
