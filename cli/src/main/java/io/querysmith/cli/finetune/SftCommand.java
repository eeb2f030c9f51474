package io.querysmith.cli.finetune;

import static java.util.stream.Collectors.joining;

import io.querysmith.cli.Context;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.json.WireName;
import io.querysmith.contracts.run.MaskStrategy;
import io.querysmith.contracts.run.Objective;
import io.querysmith.contracts.run.WeightScheme;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "sft", description = "Teach a model the replies in a file.", sortOptions = false)
final class SftCommand implements Callable<Integer> {
    private final Context context;

    @Mixin
    TrainingOptions training;

    @Option(
            names = "--output-dir",
            paramLabel = "DIR",
            description = "The adapter or model goes into DIR/final (default: ${DEFAULT-VALUE}).")
    Path outputDir = Path.of("checkpoints", "sft");

    @Option(names = "--lr", paramLabel = "RATE", description = "The peak learning rate (default: ${DEFAULT-VALUE}).")
    double learningRate = TrainingOptions.DEFAULTS.learningRate();

    @Option(
            names = "--mask-strategy",
            paramLabel = "NAME",
            description =
                    "Which tokens carry loss: none (all of them; the default), assistant, search-only or search-think.")
    String maskStrategy = "none";

    @Option(
            names = "--weight-scheme",
            paramLabel = "NAME",
            description = "How much each row counts: none (the default), rank-score, rank-sq, inv-effort or binary.")
    String weightScheme = "none";

    SftCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        var objective = new Objective.Sft(
                named("--mask-strategy", maskStrategy, MaskStrategy.values()),
                named("--weight-scheme", weightScheme, WeightScheme.values()));
        new Finetuning(context, training, objective, learningRate, outputDir).run();
        return ExitCode.OK;
    }

    /** DRAG spells these with hyphens. */
    private static <T extends WireName> T named(String option, String given, T[] choices) {
        Function<T, String> spelling = choice -> choice.wireName().replace('_', '-');
        return Stream.of(choices)
                .filter(choice -> spelling.apply(choice).equalsIgnoreCase(given))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException("%s is '%s', but must be one of %s."
                        .formatted(
                                option, given, Stream.of(choices).map(spelling).collect(joining(", ")))));
    }
}
