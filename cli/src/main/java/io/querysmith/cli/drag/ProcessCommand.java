package io.querysmith.cli.drag;

import io.querysmith.cli.Context;
import io.querysmith.cli.console.OutputOption;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.formats.drag.ProcessedRecord;
import io.querysmith.formats.drag.Processor;
import io.querysmith.formats.drag.ProcessorFormat;
import io.querysmith.formats.drag.ProcessorStats;
import io.querysmith.formats.drag.RowFiles;
import io.querysmith.formats.drag.RowOptions;
import io.querysmith.formats.drag.TrainingRows;
import io.querysmith.formats.drag.WrittenRows;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "process", description = "Turn trajectories into training rows, with no server.")
public final class ProcessCommand implements Callable<Integer> {
    private final Context context;

    @Option(
            names = {"-i", "--input"},
            required = true,
            paramLabel = "FILE",
            description = "Trajectories, from 'collect' or from DRAG.")
    Path input;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "PATH",
            description = "A file, or with --format all a folder.")
    Path target;

    @Option(
            names = {"-s", "--stats"},
            paramLabel = "FILE",
            description = "Write the counts here, as JSON.")
    @Nullable
    Path statsFile;

    @Option(
            names = {"-f", "--format"},
            paramLabel = "NAME",
            description = "sft-best (default), sft-trajectory, dpo, messages, all of these, or processed.")
    String format = "sft-best";

    @Option(
            names = "--top-k",
            paramLabel = "K",
            description = "The k of the effort score (default: the one in each trajectory, or else 3).")
    @Nullable
    Integer topK;

    @Option(
            names = "--min-rank-score",
            paramLabel = "SCORE",
            description = "Learn from no hit that scores less (default: ${DEFAULT-VALUE}).")
    double minRankScore;

    @Option(names = "--include-failed", description = "In sft-trajectory, keep the trajectories without such a hit.")
    boolean includeFailed;

    @Mixin
    RowSplitOptions split = new RowSplitOptions(1);

    @Mixin
    OutputOption output;

    public ProcessCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() throws IOException {
        Optional<ProcessorFormat> only = format.equalsIgnoreCase(FormatNames.ALL)
                ? Optional.empty()
                : Optional.of(FormatNames.find(format, ProcessorFormat.values()));
        RowOptions options = rowOptions();
        List<ProcessedRecord> records = processor().read(input);
        TrainingRows rows = split.rows(records, ProcessorFormat.TRAINING, options);
        if (only.orElse(ProcessorFormat.MESSAGES) == ProcessorFormat.MESSAGES) {
            rows.missingContext().ifPresent(context.console()::warn);
        }
        RowFiles files = new RowFiles(input, split.holdsOut());
        Map<String, WrittenRows> written;
        ProcessorStats stats;
        if (only.isPresent()) {
            WrittenRows one = files.write(target, rows.of(only.get()));
            written = Map.of(only.get().wireName(), one);
            stats = ProcessorStats.ofOne(only.get(), options, records, one);
        } else {
            written = files.writeAll(target, ProcessorFormat.TRAINING, rows);
            stats = ProcessorStats.ofAll(target, options, records, written);
        }
        if (statsFile != null) {
            files.writeStats(statsFile, stats);
        }
        WrittenText.warnIfEmpty(context.console(), written);
        output.print(context.console(), stats, () -> WrittenText.of(records, written));
        return ExitCode.OK;
    }

    private RowOptions rowOptions() {
        if (!(minRankScore >= 0 && minRankScore <= 1)) {
            throw new InvalidInputException("--min-rank-score is " + minRankScore + ", but must be from 0 to 1.");
        }
        return new RowOptions(true, minRankScore, includeFailed);
    }

    private Processor processor() {
        if (topK != null && topK < 1) {
            throw new InvalidInputException("--top-k is " + topK + ", but must be 1 or more.");
        }
        return new Processor(topK == null ? OptionalInt.empty() : OptionalInt.of(topK));
    }
}
