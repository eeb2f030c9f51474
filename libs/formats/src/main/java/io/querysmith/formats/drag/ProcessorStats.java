package io.querysmith.formats.drag;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The processor's stats file. Which of the last fields it has depends on the files that were written. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record ProcessorStats(
        String outputFormat,
        boolean includeFailed,
        @JsonUnwrapped TrajectoryStats counts,
        @Nullable Integer trainExamples,
        @Nullable Integer valExamples,
        @Nullable String trainPath,
        @Nullable String valPath,
        @Nullable Map<String, WrittenRows> formats,
        @Nullable String outputDir) {

    public static ProcessorStats ofOne(
            ProcessorFormat format, RowOptions options, List<ProcessedRecord> records, WrittenRows written) {
        return new ProcessorStats(
                format.wireName().replace('_', '-'),
                options.includeFailed(),
                TrajectoryStats.of(records, written.total()),
                written.train(),
                written.val(),
                written.path() == null ? written.trainPath() : written.path(),
                written.valPath(),
                null,
                null);
    }

    public static ProcessorStats ofAll(
            Path folder, RowOptions options, List<ProcessedRecord> records, Map<String, WrittenRows> written) {
        int rows = written.values().stream().mapToInt(WrittenRows::total).sum();
        return new ProcessorStats(
                "all",
                options.includeFailed(),
                TrajectoryStats.of(records, rows),
                null,
                null,
                null,
                null,
                written,
                folder.toString());
    }
}
