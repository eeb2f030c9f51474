package io.querysmith.cli.collect;

import static java.util.stream.Collectors.toSet;

import io.querysmith.cli.Context;
import io.querysmith.cli.console.OutputOption;
import io.querysmith.cli.drag.DatasetOptions;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.spec.CollectSpec;
import io.querysmith.formats.dataset.Dataset;
import io.querysmith.formats.dataset.SplitFile;
import io.querysmith.formats.drag.DragTrajectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "collect", description = "Have an agent search for a data set's questions, and keep its trajectories.")
public final class CollectCommand implements Callable<Integer> {
    private static final int DEFAULT_TIMEOUT = 3600;
    private static final int MAX_SAMPLES = 64;

    /** Where DRAG keeps its held-out ids, seen from its folder and from the one above. */
    private static final List<Path> DEFAULT_EXCLUDES = Stream.of("splits", "../splits")
            .flatMap(folder ->
                    Stream.of(Path.of(folder, "ctt_subset_test.json"), Path.of(folder, "ctt_subset_dev.json")))
            .toList();

    private final Context context;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            required = true,
            description = "Gets a line for each trajectory.")
    Path file;

    @Option(names = "--resume", description = "Keep what the file has, and collect what is missing or has an error.")
    boolean resume;

    @Option(
            names = "--samples",
            paramLabel = "N",
            description = "Trajectories for each question (default: ${DEFAULT-VALUE}).")
    int samples = 1;

    @Option(
            names = "--exclude-json",
            paramLabel = "FILE",
            description = "Leave out the questions that this split file names. Repeatable.")
    List<Path> excludes = new ArrayList<>();

    @Option(
            names = "--no-default-excludes",
            description = "Do not look for splits/ctt_subset_test.json and splits/ctt_subset_dev.json.")
    boolean noDefaultExcludes;

    @Mixin
    DatasetOptions dataset = new DatasetOptions(DatasetOptions.DRAG, Split.TRAIN);

    @Mixin
    Selection selection;

    @Mixin
    PageOptions pages;

    @Mixin
    AgentOptions agent;

    @Mixin
    SamplingOptions sampling;

    @Mixin
    OutputOption output;

    public CollectCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (samples < 1 || samples > MAX_SAMPLES) {
            throw new InvalidInputException("--samples is " + samples + ", but must be from 1 to " + MAX_SAMPLES + ".");
        }
        OutputFile.prepare(file);
        AgentRun run = AgentRun.of(
                context,
                agent,
                agent.limits(DEFAULT_TIMEOUT),
                sampling.resolve(SamplingOptions.preset("default")),
                pages,
                dataset);
        List<Question> questions = questions();
        List<CollectSpec.Try> wanted = questions.stream()
                .flatMap(question ->
                        IntStream.range(0, samples).mapToObj(sample -> new CollectSpec.Try(question.id(), sample)))
                .toList();
        TrajectoryFile trajectories = resume
                ? TrajectoryFile.resuming(file, Set.copyOf(wanted), context.console()::warn)
                : TrajectoryFile.replacing(file);
        trajectories.requireMadeWith(run.settings(), run.model(), questions);
        List<CollectSpec.Try> missing = wanted.stream()
                .filter(Predicate.not(trajectories.done()::contains))
                .toList();

        Tally tally = new Tally();
        if (!missing.isEmpty()) {
            run.run(questions, missing, true, file, trajectory -> {
                trajectories.append(trajectory);
                tally.add(trajectory);
            });
        }
        trajectories.start();
        var result = new Result(
                file.toString(),
                missing.size(),
                wanted.size() - missing.size(),
                tally.found,
                tally.answered,
                tally.errors);
        output.print(context.console(), result, result::asText);
        return ExitCode.OK;
    }

    private List<Question> questions() throws IOException {
        Dataset data = dataset.open(context.settings());
        List<Path> files = new ArrayList<>(excludes);
        if (!noDefaultExcludes) {
            DEFAULT_EXCLUDES.stream().filter(Files::exists).forEach(files::add);
        }
        if (files.isEmpty() && !noDefaultExcludes && data.splits().size() < 2) {
            context.console()
                    .warn(
                            "The data set has no dev or test split, and no split file was found, so no question is held out. Name those to keep for evaluation with --exclude-json.");
        }
        Set<String> excluded = files.stream()
                .flatMap(splitFile -> SplitFile.read(splitFile).stream())
                .collect(toSet());
        return selection.first(
                data.questions(dataset.split()).stream().filter(question -> !excluded.contains(question.id())));
    }

    private static final class Tally {
        int found;
        int answered;
        int errors;

        void add(DragTrajectory trajectory) {
            found += trajectory.gtEverFound() ? 1 : 0;
            answered += trajectory.success() ? 1 : 0;
            errors += trajectory.error() == null ? 0 : 1;
        }
    }

    /** The last three count among those that were collected now, and not those that were kept. */
    private record Result(String output, int collected, int kept, int found, int answered, int errors) {
        String asText() {
            return "%s: %d trajectories collected and %d kept. Of the new ones, %d found the page, %d gave an answer, and %d have an error."
                    .formatted(output, collected, kept, found, answered, errors);
        }
    }
}
