package io.querysmith.cli.collect;

import io.querysmith.cli.Context;
import io.querysmith.cli.console.OutputOption;
import io.querysmith.cli.drag.Comparison;
import io.querysmith.cli.drag.DatasetOptions;
import io.querysmith.cli.drag.SummaryText;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.run.Sampling;
import io.querysmith.contracts.spec.CollectSpec;
import io.querysmith.formats.drag.DragTrajectory;
import io.querysmith.formats.evaluation.EvaluationRow;
import io.querysmith.formats.evaluation.EvaluationSummary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "evaluate",
        description = "Measure an agent on a data set, ask it one question, or compare earlier results.")
public final class EvaluateCommand implements Callable<Integer> {
    private static final int DEFAULT_TIMEOUT = 300;

    private final Context context;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Gets a line for each question, with the summary beside it.")
    @Nullable
    Path file;

    @Option(
            names = {"-q", "--question"},
            paramLabel = "TEXT",
            description = "Ask this one question.")
    @Nullable
    String question;

    @Option(
            names = {"-v", "--verbose"},
            description = "Show each step of each question.")
    boolean verbose;

    @Option(
            names = "--include-json",
            paramLabel = "FILE",
            description = "Take only the questions that this split file names.")
    @Nullable
    Path include;

    @Option(
            names = "--allow-trained",
            description = "Evaluate even on questions that the model was, or may have been, trained on.")
    boolean allowTrained;

    @Option(
            names = "--compare",
            arity = "1..*",
            paramLabel = "FILE",
            description = "Put result or summary files side by side. Needs no server.")
    List<Path> compare = new ArrayList<>();

    @Mixin
    DatasetOptions dataset = new DatasetOptions(DatasetOptions.DRAG, Split.TEST);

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

    public EvaluateCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (file != null) {
            OutputFile.prepare(file);
        }
        if (!compare.isEmpty()) {
            Comparison comparison = Comparison.of(compare);
            report(comparison, file, comparison.asText());
        } else if (question != null) {
            ask(question);
        } else {
            measure();
        }
        return ExitCode.OK;
    }

    private void ask(String text) throws IOException, InterruptedException {
        List<DragTrajectory> trajectories = new ArrayList<>();
        run(
                prepare(),
                List.of(new Question("question", text, List.of(), List.of(), Split.TEST, null, null)),
                true,
                trajectories::add);
        SingleAnswer answer = SingleAnswer.of(trajectories.getFirst(), agent.tagMode);
        report(answer, file, answer.asText());
    }

    private void measure() throws IOException, InterruptedException {
        var heldOut = new HeldOutQuestions(dataset.open(context.settings()), context.console());
        List<Question> questions = selection.first(
                heldOut.choose(dataset.splitWasTyped() ? dataset.split() : null, include, allowTrained).stream());
        AgentRun run = prepare();
        List<EvaluationRow> rows = new ArrayList<>();
        run(run, questions, allowTrained, trajectory -> {
            rows.add(EvaluationRow.of(trajectory));
            if (file != null) {
                Files.writeString(
                        file,
                        Json.write(rows.getLast()) + "\n",
                        StandardOpenOption.CREATE,
                        rows.size() == 1 ? StandardOpenOption.TRUNCATE_EXISTING : StandardOpenOption.APPEND);
                // An older summary must not pass for that of these rows if the evaluation is interrupted.
                Files.deleteIfExists(EvaluationSummary.fileBeside(file));
            }
        });
        EvaluationSummary summary = EvaluationSummary.of(run.model(), rows);
        report(summary, file == null ? null : EvaluationSummary.fileBeside(file), SummaryText.of(List.of(summary)));
    }

    private AgentRun prepare() throws IOException {
        return AgentRun.of(
                context, agent, agent.limits(DEFAULT_TIMEOUT), sampling.resolve(defaultSampling()), pages, dataset);
    }

    /** An outside server is sent what DRAG's evaluator sends, which with tools is nothing. */
    private @Nullable Sampling defaultSampling() {
        if (agent.server(context.settings()).isEmpty()) {
            return SamplingOptions.preset("greedy");
        }
        return agent.tagMode ? SamplingOptions.FOR_TAGS : null;
    }

    private void run(AgentRun run, List<Question> questions, boolean evenIfTrained, AgentRun.Sink sink)
            throws IOException, InterruptedException {
        run.run(
                questions,
                questions.stream().map(one -> new CollectSpec.Try(one.id(), 0)).toList(),
                evenIfTrained,
                file,
                trajectory -> {
                    if (verbose) {
                        context.console().note(SingleAnswer.steps(trajectory));
                    }
                    sink.accept(trajectory);
                });
    }

    private void report(Object result, @Nullable Path to, String text) throws IOException {
        if (to != null) {
            Files.writeString(to, Json.mapper().writerWithDefaultPrettyPrinter().writeValueAsString(result) + "\n");
        }
        output.print(context.console(), result, () -> text);
    }
}
