package io.querysmith.formats;

import static java.util.stream.Collectors.joining;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.data.Evidence;
import io.querysmith.contracts.data.Page;
import io.querysmith.contracts.data.Split;
import io.querysmith.formats.file.UserFile;
import io.querysmith.formats.table.Columns;
import io.querysmith.formats.table.Rows;
import io.querysmith.formats.text.Fields;
import io.querysmith.formats.text.Names;
import io.querysmith.formats.text.Value;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;

/** A data set in BEIR's layout: {@code corpus.jsonl}, {@code queries.jsonl}, and a file in {@code qrels} for each split. */
record Beir(UserFile corpus, UserFile queries, List<UserFile> qrels) {
    private static final Columns TEXTS = Columns.of(List.of("_id", "id"), List.of("text"));
    private static final Columns JUDGEMENTS = Columns.of(List.of("query_id"), List.of("corpus_id"));

    /** The documents that answer a query, and the earliest split that says so. */
    private record Judged(Split split, Set<String> documents) {}

    /** Judgements are of whole entries, so each is one page, however long. */
    List<Page> pages() {
        return entries(corpus).entrySet().stream()
                .map(entry -> new Page(
                        entry.getKey(),
                        1,
                        1,
                        Stream.of("title", "text")
                                .flatMap(field -> entry.getValue().optional(field).stream())
                                .map(Value::text)
                                .collect(joining("\n"))
                                .strip()))
                .toList();
    }

    QuestionFile questions() {
        Map<String, Fields> texts = entries(queries);
        List<String> warnings = new ArrayList<>();
        Map<String, Judged> judged = judgements(texts.keySet(), entries(corpus).keySet(), warnings);
        boolean split = judged.values().stream().anyMatch(each -> each.split() == Split.TRAIN);
        List<QuestionLine> lines = new ArrayList<>();
        texts.forEach((id, row) -> {
            Judged labels = judged.get(id);
            if (labels != null) {
                lines.add(new QuestionLine(
                        row.location(),
                        id,
                        QuestionReader.question(row.required("text")),
                        List.of(),
                        labels.documents().stream()
                                .map(document -> new Evidence(document, 1))
                                .toList(),
                        split ? labels.split() : null,
                        null,
                        null,
                        false));
            }
        });
        if (lines.isEmpty()) {
            throw new InvalidInputException(
                    "The qrels name no relevant document for any query of " + queries.label() + ".");
        }
        if (lines.size() < texts.size()) {
            warnings.add("%s: %d queries have no relevant document in the qrels, and are left out."
                    .formatted(queries.label(), texts.size() - lines.size()));
        }
        if (!split) {
            warnings.add(queries.label() + ": there are no qrels for train, so the queries are split anew.");
        }
        return new QuestionFile(queries.label(), lines, warnings);
    }

    private Map<String, Judged> judgements(Set<String> queryIds, Set<String> documents, List<String> warnings) {
        Map<String, Judged> judged = new HashMap<>();
        for (UserFile file :
                qrels.stream().sorted(Comparator.comparing(Beir::splitOf)).toList()) {
            Split split = splitOf(file);
            List<Integer> unknown = new ArrayList<>();
            Set<String> repeated = new HashSet<>();
            for (Fields row : rows(file, JUDGEMENTS)) {
                String query = row.required("query_id").nonBlank();
                String document = row.required("corpus_id").nonBlank();
                if (!queryIds.contains(query) || !documents.contains(document)) {
                    unknown.add(row.location().line());
                } else if (row.optional("score").map(Value::number).orElse(1.0) > 0) {
                    Judged labels = judged.computeIfAbsent(query, _ -> new Judged(split, new LinkedHashSet<>()));
                    if (labels.split() == split) {
                        labels.documents().add(document);
                    } else {
                        repeated.add(query);
                    }
                }
            }
            if (!unknown.isEmpty()) {
                warnings.add("%s: these lines name a query or a document that is not there, and are left out: %s."
                        .formatted(file.label(), Names.some(unknown)));
            }
            if (!repeated.isEmpty()) {
                warnings.add("%s: %d of its queries are in an earlier split too, and stay there."
                        .formatted(file.label(), repeated.size()));
            }
        }
        return judged;
    }

    private static Split splitOf(UserFile file) {
        return QuestionReader.splitNamed(FilenameUtils.getBaseName(file.name()))
                .orElseThrow(() -> new InvalidInputException(
                        file.label() + " is not named after a split. Call it train, dev or test."));
    }

    private static Map<String, Fields> entries(UserFile file) {
        Map<String, Fields> byId = new LinkedHashMap<>();
        for (Fields row : rows(file, TEXTS)) {
            String id = row.requiredFirst("_id", "id").nonBlank();
            Fields earlier = byId.putIfAbsent(id, row);
            if (earlier != null) {
                throw row.location()
                        .problem("the id '%s' is a duplicate of the one on %s. Remove one."
                                .formatted(id, earlier.location().place()));
            }
        }
        if (byId.isEmpty()) {
            throw new InvalidInputException(file.label() + " is empty. Write one entry a line, with '_id' and 'text'.");
        }
        return byId;
    }

    private static List<Fields> rows(UserFile file, Columns columns) {
        return file.read((input, name) -> Rows.all(input, name, columns));
    }
}
