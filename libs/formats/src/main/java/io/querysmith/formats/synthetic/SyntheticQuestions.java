package io.querysmith.formats.synthetic;

import io.querysmith.contracts.Ids;
import io.querysmith.contracts.data.Evidence;
import io.querysmith.contracts.data.Page;
import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.formats.QuestionFile;
import io.querysmith.formats.QuestionLine;
import io.querysmith.formats.SplitQuestions;
import io.querysmith.formats.Splitter;
import io.querysmith.formats.text.Location;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Questions that are made of the pages themselves, for where real ones are few. */
public final class SyntheticQuestions {
    private static final String NAME = "The synthetic set";

    /** Bounds the time that they add to a run. A larger corpus has them for some of its pages. */
    private static final int MOST = 3000;

    private static final int MOST_PER_PAGE_OF_A_SET = 16;

    /** A page, and how many questions to make of it. */
    public record Order(Page page, int count) {}

    private SyntheticQuestions() {}

    /** A whole set with its splits, for a corpus that has no questions. */
    public static SplitQuestions setOf(List<Page> pages, long seed) {
        return split(withoutModel(pages, ordersForASet(pages, seed), seed), seed);
    }

    /**
     * Training questions for the pages that have fewer than {@code perPage}. A set that is itself synthetic gets none,
     * since they could be its dev and test questions over again.
     */
    public static List<Question> toppingUp(List<Page> pages, List<Question> training, int perPage, long seed) {
        return training.stream().allMatch(Question::synthetic)
                ? List.of()
                : withoutModel(pages, orders(pages, training, perPage, seed), seed);
    }

    public static List<Order> ordersForASet(List<Page> pages, long seed) {
        return orders(pages, List.of(), Math.clamp(MOST / Math.max(1, pages.size()), 1, MOST_PER_PAGE_OF_A_SET), seed);
    }

    /** Only training questions are counted, so that no dev or test label decides what is trained on. */
    public static List<Order> orders(List<Page> pages, List<Question> questions, int perPage, long seed) {
        Map<PageRef, Long> counts = questions.stream()
                .filter(question -> question.split() == Split.TRAIN)
                .flatMap(question -> question.evidencePages().stream())
                .collect(Collectors.groupingBy(page -> page, Collectors.counting()));
        List<Order> orders = pages.stream()
                .filter(page -> !page.text().isBlank())
                .map(page -> new Order(page, (int) (perPage - counts.getOrDefault(page.ref(), 0L))))
                .filter(order -> order.count() > 0)
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(orders, new SplittableRandom(seed));
        return List.copyOf(orders.subList(0, Math.min(orders.size(), MOST / Math.max(1, perPage))));
    }

    /** A training question about the page. */
    public static Question about(Page page, String text) {
        return new Question(
                Ids.derive("synthetic", page.file(), page.pageNumber(), text),
                text,
                List.of(),
                List.of(new Evidence(page.file(), page.pageNumber())),
                Split.TRAIN,
                null,
                null,
                true);
    }

    public static SplitQuestions split(List<Question> questions, long seed) {
        List<QuestionLine> lines = IntStream.range(0, questions.size())
                .mapToObj(place -> unplaced(questions.get(place), new Location(NAME, place + 1)))
                .toList();
        return Splitter.split(new QuestionFile(NAME, lines), seed);
    }

    /** What several pages give alike, such as a running head, points to none of them. */
    private static List<Question> withoutModel(List<Page> pages, List<Order> orders, long seed) {
        var words = new PageWords(pages, seed);
        return orders.stream()
                .flatMap(order ->
                        words.questions(order.page(), order.count()).stream().map(text -> about(order.page(), text)))
                .collect(Collectors.groupingBy(Question::question, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(alike -> alike.size() == 1)
                .map(List::getFirst)
                .toList();
    }

    private static QuestionLine unplaced(Question question, Location location) {
        return new QuestionLine(
                location,
                question.id(),
                question.question(),
                question.answers(),
                question.evidence(),
                null,
                null,
                null,
                true);
    }
}
