package io.querysmith.formats.score;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.data.Question;
import io.querysmith.formats.text.Location;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * A file of answers, joined to their questions. As in MADQA's scorer, an omitted question costs nothing and a repeated
 * one counts twice, so the warnings say when that happens.
 */
public record Submission(List<Answered> answers, List<String> warnings) {

    /** Joins by the question's text, and then by id. */
    public static Submission read(Path file, List<Question> gold) {
        Map<String, List<Question>> byText = gold.stream().collect(groupingBy(Question::question));
        Map<String, Question> byId = gold.stream().collect(toMap(Question::id, question -> question));
        List<Answered> answers = new ArrayList<>();
        List<Location> unknown = new ArrayList<>();
        List<Location> repeated = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        for (Prediction prediction : Prediction.read(file)) {
            Optional<Question> withId = prediction.id().map(byId::get);
            List<Question> withText = prediction.question().map(byText::get).orElse(List.of());
            // Several questions may have one text, and then the id tells which is meant.
            Optional<Question> match = withId.filter(withText::contains)
                    .or(() -> withText.stream().findFirst())
                    .or(() -> withId);
            match.ifPresentOrElse(
                    question -> answers.add(new Answered(question, prediction)),
                    () -> unknown.add(prediction.location()));
            if (match.isPresent() && !seen.add(match.get().id())) {
                repeated.add(prediction.location());
            }
        }
        if (answers.isEmpty()) {
            throw new InvalidInputException(
                    file + " answers none of the split's " + gold.size() + " questions. Check --dataset and --split.");
        }
        List<String> warnings = new ArrayList<>();
        if (seen.size() < gold.size()) {
            warnings.add("%s omits %s of the %s questions. The scores are over the rest alone."
                    .formatted(file, gold.size() - seen.size(), gold.size()));
        }
        warn(warnings, repeated, "this is a duplicate of an earlier question, and counts again");
        warn(warnings, unknown, "this question is not in the split, and is not scored");
        warn(
                warnings,
                where(answers, Submission::citesWithoutPage),
                "a citation's 'page' is not a whole number, so only its document counts");
        warn(
                warnings,
                where(answers, Answered::losesByEncoding),
                "the answer and the gold encode an accent differently, which costs points. Save both in Unicode's form NFC");
        return new Submission(answers, warnings);
    }

    private static boolean citesWithoutPage(Answered answer) {
        return answer.prediction().citations().stream().anyMatch(citation -> citation.page() == null);
    }

    private static List<Location> where(List<Answered> answers, Predicate<Answered> test) {
        return answers.stream()
                .filter(test)
                .map(answer -> answer.prediction().location())
                .toList();
    }

    private static void warn(List<String> warnings, List<Location> places, String problem) {
        if (!places.isEmpty()) {
            warnings.add(places.getFirst() + ": " + problem
                    + (places.size() > 1 ? " (" + places.size() + " such lines)." : "."));
        }
    }
}
