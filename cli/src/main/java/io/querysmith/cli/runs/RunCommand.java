package io.querysmith.cli.runs;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.cli.Context;
import io.querysmith.cli.console.Console;
import io.querysmith.cli.console.OutputOption;
import io.querysmith.cli.data.DataParameter;
import io.querysmith.cli.data.DataSummary;
import io.querysmith.cli.data.LanguageOption;
import io.querysmith.cli.data.SeedOption;
import io.querysmith.cli.finetune.Adapters;
import io.querysmith.cli.gateway.CorpusUpload;
import io.querysmith.cli.gateway.Gateway;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.api.Corpus;
import io.querysmith.contracts.api.QuestionSet;
import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.api.StoredFile;
import io.querysmith.contracts.report.Report;
import io.querysmith.contracts.run.PolicyKind;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.search.SearchMode;
import io.querysmith.contracts.spec.LearnSpec;
import io.querysmith.formats.DataFiles;
import io.querysmith.formats.DataFolder;
import io.querysmith.formats.SplitQuestions;
import io.querysmith.formats.file.UserFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "run", description = "Train a model to search a data folder, and measure the gain.")
public final class RunCommand implements Callable<Integer> {

    /** Where no model is shown a PDF's pages, they are not worth a long upload, or one that is refused. */
    private static final long LARGEST_PDF_FOR_THE_CONSOLE = 32 << 20;

    private final Context context;
    private final Console console;

    @Parameters(paramLabel = "DATA", description = DataParameter.DESCRIPTION)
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
            description = "How pages are found: ranked, strict or hybrid (default: the recipe's).")
    @Nullable
    SearchMode search;

    @Option(
            names = "--encoder",
            paramLabel = "M",
            description =
                    "For hybrid search: a Hugging Face id, or a folder under QUERYSMITH_HOME/models (default: the recipe's).")
    @Nullable
    String encoder;

    @Option(
            names = "--recipe",
            paramLabel = "NAME|FILE",
            description = "quick, best, drag, or a YAML file of settings (default: quick, or that of --from).")
    @Nullable
    String recipe;

    @Option(
            names = "--budget",
            paramLabel = "TIME",
            description = "How long the run may take, as in 20m (default: the recipe's).")
    @Nullable
    String budget;

    @Option(
            names = "--from",
            paramLabel = "RUN",
            description = "Go on from an earlier run's checkpoint, and keep its questions in their splits.")
    @Nullable
    String from;

    @Mixin
    WriterOptions writerOptions;

    @Mixin
    SeedOption seed;

    @Mixin
    OutFolder out;

    @Mixin
    LanguageOption language;

    @Mixin
    OutputOption output;

    public RunCommand(Context context) {
        this.context = context;
        this.console = context.console();
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        JsonNode settings = recipe == null ? null : Recipes.resolve(recipe);
        Recipe plan = (settings == null ? Recipe.named(Recipe.DEFAULT_NAME) : Recipe.of(settings))
                .with(policy, search, budget);
        if (from != null && model != null) {
            throw new InvalidInputException(
                    "--from brings its run's checkpoint as the model. Leave out --model, or --from.");
        }
        if (from == null || search != null) {
            plan.withEncoder(encoder);
        }
        out.requireWritable();
        Optional<QuestionWriter> writer = writerOptions.writer(context.settings());
        DataFolder data = read(writer.isPresent());
        Gateway gateway = Gateway.connect(context);
        Optional<LearnSpec> earlier = earlier(gateway);
        Recipe used = earlier.filter(_ -> settings == null)
                .map(spec -> spec.recipe().with(policy, search))
                .orElse(plan);
        if (writer.isPresent()) {
            SplitQuestions written = writer.get().addTo(data, used.synthetic().perPage(), seed.value(), console);
            data = new DataFolder(data.pages(), written.requireEnoughForARun(), data.warnings());
        }
        console.note(folder + ": " + DataSummary.of(data));
        QuestionSet questions =
                upload(gateway, data, used, earlier.map(LearnSpec::questionSet).orElse(null));
        String start = model == null ? null : Adapters.modelName(gateway, model);
        Run run = gateway.create(
                new Run.Request(questions.id(), start, policy, search, settings, seed.value(), budget, from, encoder));
        new RunFollower(context, gateway).followToItsReport(run, ended -> deliver(gateway, ended));
        return ExitCode.OK;
    }

    /** A writer may yet make up for too few questions. */
    private DataFolder read(boolean hasWriter) {
        DataFolder data = DataFolder.read(folder, seed.value());
        if (!hasWriter) {
            data.questions().requireEnoughForARun();
        }
        data.warnings().forEach(console::warn);
        return data;
    }

    private Optional<LearnSpec> earlier(Gateway gateway) throws InterruptedException {
        if (from == null) {
            return Optional.empty();
        }
        if (!(gateway.run(from).spec() instanceof LearnSpec spec)) {
            throw new InvalidInputException(
                    "--from must name a run of 'querysmith run', which %s is not.".formatted(from));
        }
        return Optional.of(spec);
    }

    private void deliver(Gateway gateway, Run run) throws IOException, InterruptedException {
        Report report = gateway.report(run.id());
        output.print(console, report, () -> ReportText.of(report));
        OutFolder.Export export = out.write(context, gateway, run);
        console.note("The report, the results and the trained weights are in " + export.folder());
    }

    private QuestionSet upload(Gateway gateway, DataFolder data, Recipe plan, @Nullable String earlierSet)
            throws IOException, InterruptedException {
        String name = Objects.toString(folder.toRealPath().getFileName(), null);
        Corpus corpus;
        try (DataFiles files = DataFiles.of(folder)) {
            Map<String, UserFile> pdfs = files.pdfsOf(data.pages());
            pdfs.values().removeIf(pdf -> !plan.mayShowImages() && pdf.size() > LARGEST_PDF_FOR_THE_CONSOLE);
            corpus = new CorpusUpload(gateway).send(name, language.given(), data.pages(), pdfs);
        }
        StoredFile questions =
                gateway.upload("questions.jsonl", data.questions().questions(), StoredFile.Purpose.QUESTIONS);
        QuestionSet set =
                gateway.create(new QuestionSet.Request(questions.id(), corpus.id(), seed.value(), earlierSet));
        gateway.delete(questions);
        if (earlierSet != null) {
            console.note("With the earlier run's splits: %d train, %d dev, %d test."
                    .formatted(set.train(), set.dev(), set.test()));
        }
        return set;
    }
}
