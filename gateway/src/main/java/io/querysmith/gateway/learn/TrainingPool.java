package io.querysmith.gateway.learn;

import static java.util.Objects.requireNonNullElse;

import io.querysmith.contracts.data.Page;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.report.RunFiles;
import io.querysmith.contracts.run.Method;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.spec.LearnSpec;
import io.querysmith.formats.Folds;
import io.querysmith.formats.synthetic.SyntheticQuestions;
import io.querysmith.gateway.question.QuestionSetRow;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.kit.blob.Content;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The questions that a run trains on.
 *
 * @param labels the blob that holds them all
 * @param given the training split
 * @param synthetic those among them, and those that the run has made
 * @param enrichments by question, the blob of the training questions that lie outside its fold
 */
record TrainingPool(String labels, List<Question> given, List<Question> synthetic, Map<String, String> enrichments) {
    /** It follows from the run's spec alone, so any replica may write its blobs again. */
    static TrainingPool of(String runId, LearnSpec spec, QuestionSetRow set, BlobStore blobs) {
        Recipe recipe = spec.recipe();
        String labels = set.blob(Split.TRAIN);
        List<Question> given = blobs.readJsonLines(labels, Question.class);
        List<Question> made = List.of();
        if (recipe.stages().values().stream()
                .anyMatch(method -> method instanceof Method.Sft sft && sft.syntheticShare() > 0)) {
            List<Page> pages = blobs.readJsonLines(set.corpus().pagesBlob(), Page.class);
            Set<String> ids = given.stream().map(Question::id).collect(Collectors.toSet());
            made = SyntheticQuestions.toppingUp(pages, given, recipe.synthetic().perPage(), spec.seed()).stream()
                    .filter(question -> !ids.contains(question.id()))
                    .toList();
            labels = RunFiles.blobKey(runId, "training-questions.jsonl");
            blobs.put(
                    labels,
                    Content.ofJsonLines(
                            Stream.concat(given.stream(), made.stream()).toList()));
        }
        return new TrainingPool(
                labels,
                given,
                Stream.concat(given.stream().filter(Question::synthetic), made.stream())
                        .toList(),
                recipe.voting()
                        .map(vote -> crossFit(runId, Folds.of(given, vote.folds(), spec.seed()), blobs))
                        .orElse(Map.of()));
    }

    /** {@code count} questions, {@code syntheticShare} of them synthetic as far as there are any. */
    List<Question> draw(@Nullable Integer count, double syntheticShare, long seed) {
        int wanted = requireNonNullElse(count, given.size());
        List<Question> made = some(synthetic, (int) Math.ceil(wanted * syntheticShare), seed);
        return Stream.concat(made.stream(), some(given, wanted - made.size(), seed).stream())
                .distinct()
                .toList();
    }

    static List<Question> some(List<Question> questions, int count, long seed) {
        if (count >= questions.size()) {
            return questions;
        }
        return new SplittableRandom(seed)
                .ints(0, questions.size())
                .distinct()
                .limit(count)
                .mapToObj(questions::get)
                .toList();
    }

    private static Map<String, String> crossFit(String runId, List<List<Question>> folds, BlobStore blobs) {
        Map<String, String> enrichments = new HashMap<>();
        for (int place = 0; place < folds.size(); place++) {
            List<List<Question>> others = new ArrayList<>(folds);
            List<Question> own = others.remove(place);
            String key = RunFiles.blobKey(runId, "folds/without-" + place + ".jsonl");
            blobs.put(
                    key,
                    Content.ofJsonLines(others.stream().flatMap(List::stream).toList()));
            own.forEach(question -> enrichments.put(question.id(), key));
        }
        return enrichments;
    }
}
