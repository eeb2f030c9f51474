package io.querysmith.formats;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.data.Split;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Gathers the rows of a file into questions. */
final class QuestionRows {
    private final String name;
    private final Map<String, List<QuestionLine>> byId = new LinkedHashMap<>();
    private final Map<String, String> idsByText = new HashMap<>();

    QuestionRows(String name) {
        this.name = name;
    }

    int size() {
        return byId.size();
    }

    void add(QuestionLine line) {
        List<QuestionLine> earlier = byId.putIfAbsent(line.id(), new ArrayList<>(List.of(line)));
        if (earlier != null) {
            throw line.location()
                    .problem("the id '%s' is a duplicate of the one on %s. Give each question its own id."
                            .formatted(line.id(), earlier.getFirst().location().place()));
        }
    }

    /** A row repeats a question if it has its words, and its id or none. The same words under two ids are two questions. */
    void addOrMerge(QuestionLine line, boolean hasId) {
        List<QuestionLine> earlier = byId.get(hasId ? line.id() : idsByText.get(line.question()));
        if (earlier != null && earlier.getFirst().question().equals(line.question())) {
            earlier.add(line);
        } else {
            add(line);
            idsByText.putIfAbsent(line.question(), line.id());
        }
    }

    QuestionFile file() {
        if (byId.isEmpty()) {
            throw new InvalidInputException(
                    name + " has no questions. Give one a row, with 'question', 'document' and 'page'.");
        }
        return new QuestionFile(
                name, byId.values().stream().map(QuestionRows::merged).toList());
    }

    private static QuestionLine merged(List<QuestionLine> rows) {
        QuestionLine first = rows.getFirst();
        return rows.size() == 1
                ? first
                : new QuestionLine(
                        first.location(),
                        first.id(),
                        first.question(),
                        rows.stream()
                                .flatMap(row -> row.answers().stream())
                                .distinct()
                                .toList(),
                        rows.stream()
                                .flatMap(row -> row.evidence().stream())
                                .distinct()
                                .toList(),
                        splitOf(rows),
                        rows.stream()
                                .map(QuestionLine::category)
                                .filter(Objects::nonNull)
                                .findFirst()
                                .orElse(null),
                        rows.stream()
                                .map(QuestionLine::domain)
                                .filter(Objects::nonNull)
                                .findFirst()
                                .orElse(null),
                        rows.stream().allMatch(QuestionLine::synthetic));
    }

    private static @Nullable Split splitOf(List<QuestionLine> rows) {
        List<QuestionLine> placed =
                rows.stream().filter(row -> row.split() != null).toList();
        for (QuestionLine row : placed) {
            if (row.split() != placed.getFirst().split()) {
                throw row.location()
                        .problem(
                                "this repeats the question of %s in another split. Give both one split, or each its own id."
                                        .formatted(placed.getFirst().location().place()));
            }
        }
        return placed.isEmpty() ? null : placed.getFirst().split();
    }
}
