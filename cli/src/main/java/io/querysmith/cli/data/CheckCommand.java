package io.querysmith.cli.data;

import io.querysmith.cli.Context;
import io.querysmith.cli.console.OutputOption;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.search.Language;
import io.querysmith.formats.DataFolder;
import io.querysmith.search.language.Languages;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "check", description = "Read a data folder, and show what was understood.")
public final class CheckCommand implements Runnable {

    record Result(int documents, int pages, List<Question> questions, List<String> warnings, Language language) {}

    private final Context context;

    @Parameters(paramLabel = "DATA", description = DataParameter.DESCRIPTION)
    Path folder;

    @Mixin
    SeedOption seed;

    @Mixin
    OutputOption output;

    public CheckCommand(Context context) {
        this.context = context;
    }

    @Override
    public void run() {
        DataFolder data = DataFolder.read(folder, seed.value());
        List<String> warnings = Stream.concat(data.warnings().stream(), data.questions().shortage().stream())
                .toList();
        warnings.forEach(context.console()::warn);
        Result result = new Result(
                data.documents(),
                data.pages().size(),
                data.questions().questions(),
                warnings,
                Languages.of(data.pages()));
        output.print(
                context.console(),
                result,
                () -> DataSummary.of(data) + "\nLanguage: " + result.language().wireName());
    }
}
