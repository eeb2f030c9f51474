package io.querysmith.formats.score;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** What MADQA's scorer says of one file. A breakdown that was not asked for is empty, and is left out. */
public record Scorecard(
        GroupScores overall,
        boolean useSemantic,
        Map<String, GroupScores> byHopType,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, GroupScores> byCategory,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, GroupScores> byDomain) {

    private static final String UNLABELLED = "Unknown";

    public static Scorecard of(List<Graded> answers, boolean judged, boolean byCategory, boolean byDomain) {
        return new Scorecard(
                GroupScores.of(answers, judged),
                judged,
                groups(answers, judged, answer -> answer.hopType().name().toLowerCase(Locale.ROOT)),
                byCategory
                        ? groups(
                                answers,
                                judged,
                                answer -> requireNonNullElse(answer.gold().category(), UNLABELLED))
                        : Map.of(),
                byDomain
                        ? groups(
                                answers,
                                judged,
                                answer -> requireNonNullElse(answer.gold().domain(), UNLABELLED))
                        : Map.of());
    }

    /** What files are ranked by. */
    public double headline() {
        return useSemantic ? overall.meanSemantic() : overall.accuracy();
    }

    private static Map<String, GroupScores> groups(
            List<Graded> answers, boolean judged, Function<Answered, String> label) {
        Map<String, GroupScores> groups = new TreeMap<>();
        answers.stream()
                .collect(groupingBy(graded -> label.apply(graded.answer())))
                .forEach((name, group) -> groups.put(name, GroupScores.of(group, judged)));
        return groups;
    }
}
