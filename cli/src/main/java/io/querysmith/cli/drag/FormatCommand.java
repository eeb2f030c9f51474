package io.querysmith.cli.drag;

import static java.util.stream.Collectors.toCollection;

import io.querysmith.cli.Context;
import io.querysmith.cli.console.OutputOption;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.formats.drag.FormatterFormat;
import io.querysmith.formats.drag.ProcessedRecord;
import io.querysmith.formats.drag.Processor;
import io.querysmith.formats.drag.RowFiles;
import io.querysmith.formats.drag.RowOptions;
import io.querysmith.formats.drag.TrainingRows;
import io.querysmith.formats.drag.WrittenRows;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "format", description = "Write train and validation files in several formats, with no server.")
public final class FormatCommand implements Callable<Integer> {
    private final Context context;

    @Option(
            names = {"-i", "--input"},
            required = true,
            paramLabel = "FILE",
            description = "Trajectories, or processed records.")
    Path input;

    @Option(
            names = {"-o", "--output-dir"},
            required = true,
            paramLabel = "DIR",
            description = "Gets FORMAT_train.jsonl, FORMAT_val.jsonl and stats.json.")
    Path folder;

    @Option(
            names = "--formats",
            arity = "1..*",
            split = ",",
            paramLabel = "NAME",
            description = "Any of sft_query, sft_trajectory, sft_context, dpo, reward and messages (default: all).")
    List<String> names = List.of(FormatNames.ALL);

    @Option(names = "--include-reasoning", description = "Keep the model's reasoning, as is the default.")
    boolean includeReasoning;

    @Option(names = "--no-reasoning", description = "Leave the model's reasoning out.")
    boolean noReasoning;

    @Mixin
    RowSplitOptions split = new RowSplitOptions(0.9);

    @Mixin
    OutputOption output;

    public FormatCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() throws IOException {
        if (includeReasoning && noReasoning) {
            throw new InvalidInputException("Give either --include-reasoning or --no-reasoning.");
        }
        Set<FormatterFormat> formats =
                names.stream().flatMap(FormatCommand::formats).collect(toCollection(TreeSet::new));
        List<ProcessedRecord> records = new Processor(OptionalInt.empty()).read(input);
        TrainingRows rows =
                split.rows(records, List.of(FormatterFormat.values()), new RowOptions(!noReasoning, 0, false));
        if (formats.contains(FormatterFormat.MESSAGES)) {
            rows.missingContext().ifPresent(context.console()::warn);
        }
        RowFiles files = new RowFiles(input, true);
        Map<String, WrittenRows> written = files.writeAll(folder, formats, rows);
        Map<String, Object> stats = new LinkedHashMap<>();
        stats.put("total_trajectories", records.size());
        stats.putAll(written);
        files.writeStats(folder.resolve("stats.json"), stats);
        WrittenText.warnIfEmpty(context.console(), written);
        output.print(context.console(), stats, () -> WrittenText.of(records, written));
        return ExitCode.OK;
    }

    private static Stream<FormatterFormat> formats(String name) {
        return name.equalsIgnoreCase(FormatNames.ALL)
                ? Arrays.stream(FormatterFormat.values())
                : Stream.of(FormatNames.find(name, FormatterFormat.values()));
    }
}
