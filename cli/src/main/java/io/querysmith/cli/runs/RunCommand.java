package io.querysmith.cli.runs;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.cli.Context;
import io.querysmith.cli.console.Console;
import io.querysmith.cli.console.OutputOption;
import io.querysmith.cli.data.DataSummary;
import io.querysmith.cli.data.SeedOption;
import io.querysmith.cli.finetune.Adapters;
import io.querysmith.cli.gateway.CorpusUpload;
import io.querysmith.cli.gateway.Gateway;
import io.querysmith.contracts.api.Corpus;
import io.querysmith.contracts.api.QuestionSet;
import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.api.StoredFile;
import io.querysmith.contracts.data.Page;
import io.querysmith.contracts.report.Report;
import io.querysmith.contracts.run.PolicyKind;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.search.SearchMode;
import io.querysmith.formats.DataFolder;
import io.querysmith.formats.pdf.PdfFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "run", description = "Train a model to search a data folder, and measure the gain.")
public final class RunCommand implements Callable<Integer> {

    private final Context context;
    private final Console console;

    @Parameters(paramLabel = "DATA", description = "A folder with pages.jsonl or PDFs, and questions.jsonl.")
    Path folder;

    @Option(
            names = "--model",
            paramLabel = "M",
            description =
                    "A Hugging Face id, a folder under QUERYSMITH_HOME/models, a checkpoint's name or a PEFT folder"
                            + " (default: the trainer's own).")
    @Nullable
    String model;

    @Option(
            names = "--policy",
            paramLabel = "POLICY",
            description = "How the model searches: terms, tags or tools (default: the recipe's).")
    @Nullable
    PolicyKind policy;

    @Option(
            names = "--search",
            paramLabel = "MODE",
            description = "How words are matched: ranked or strict (default: the recipe's).")
    @Nullable
    SearchMode search;

    @Option(
            names = "--recipe",
            paramLabel = "NAME|FILE",
            description = "A built-in recipe, or a YAML file of settings (default: ${DEFAULT-VALUE}).")
    String recipe = Recipe.DEFAULT_NAME;

    @Mixin
    SeedOption seed;

    @Mixin
    OutFolder out;

    @Mixin
    OutputOption output;

    public RunCommand(Context context) {
        this.context = context;
        this.console = context.console();
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        JsonNode settings = Recipes.resolve(recipe);
        out.requireWritable();
        DataFolder data = DataFolder.read(folder, seed.value());
        data.questions().requireEnoughForARun();
        data.warnings().forEach(console::warn);
        console.note(folder + ": " + DataSummary.of(data));

        Gateway gateway = Gateway.connect(context);
        QuestionSet questions = upload(gateway, data, Recipe.of(settings).with(policy, search));
        String start = model == null ? null : Adapters.modelName(gateway, model);
        Run run = gateway.create(new Run.Request(questions.id(), start, policy, search, settings, seed.value()));
        new RunFollower(context, gateway).followOrCancel(run, _ -> {});

        Report report = gateway.report(run.id());
        output.print(console, report, () -> ReportText.of(report));
        OutFolder.Export export = out.write(context, gateway, gateway.run(run.id()));
        console.note("The report, the results and the trained weights are in " + export.folder());
        return ExitCode.OK;
    }

    private QuestionSet upload(Gateway gateway, DataFolder data, Recipe plan) throws IOException, InterruptedException {
        String name = Objects.toString(folder.toRealPath().getFileName(), null);
        Corpus corpus =
                new CorpusUpload(gateway).send(name, data.pages(), plan.mayShowImages() ? pdfsOf(data) : List.of());
        StoredFile questions =
                gateway.upload("questions.jsonl", data.questions().questions(), StoredFile.Purpose.QUESTIONS);
        QuestionSet set = gateway.create(new QuestionSet.Request(questions.id(), corpus.id(), seed.value()));
        gateway.delete(questions);
        return set;
    }

    private Collection<Path> pdfsOf(DataFolder data) {
        Map<String, Path> pdfs = PdfFolder.find(folder);
        pdfs.keySet().retainAll(data.pages().stream().map(Page::file).collect(toSet()));
        return pdfs.values();
    }
}
