package io.querysmith.cli.drag;

import static java.util.stream.Collectors.joining;

import io.querysmith.formats.evaluation.EvaluationFile;
import io.querysmith.formats.evaluation.EvaluationSummary;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What {@code evaluate --compare} prints: result or summary files side by side. */
public record Comparison(List<Column> files) {

    /**
     * One file.
     *
     * @param baseline the first result file, if this is a later one
     */
    public record Column(
            String file,
            EvaluationSummary summary,
            @Nullable String baseline,
            EvaluationFile.@Nullable Difference difference) {}

    public static Comparison of(List<Path> paths) {
        List<EvaluationFile> files = paths.stream().map(EvaluationFile::read).toList();
        int baseline = IntStream.range(0, files.size())
                .filter(i -> files.get(i).hasRows())
                .findFirst()
                .orElse(files.size());
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < files.size(); i++) {
            EvaluationFile file = files.get(i);
            boolean paired = i > baseline && file.hasRows();
            columns.add(new Column(
                    paths.get(i).toString(),
                    file.summary(),
                    paired ? paths.get(baseline).toString() : null,
                    paired ? file.minus(files.get(baseline)) : null));
        }
        return new Comparison(columns);
    }

    public String asText() {
        Stream<String> differences = files.stream()
                .flatMap(column -> Stream.ofNullable(column.difference())
                        .map(difference ->
                                SummaryText.difference(column.file() + " less " + column.baseline(), difference)));
        return Stream.concat(
                        Stream.of(SummaryText.of(
                                files.stream().map(Column::summary).toList())),
                        differences)
                .collect(joining("\n\n"));
    }
}
