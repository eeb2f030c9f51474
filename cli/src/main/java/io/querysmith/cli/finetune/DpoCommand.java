package io.querysmith.cli.finetune;

import io.querysmith.cli.Context;
import io.querysmith.contracts.run.Objective;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "dpo",
        description = "Teach a model to prefer the better reply of each pair in a file.",
        sortOptions = false)
final class DpoCommand implements Callable<Integer> {
    private final Context context;

    @Mixin
    TrainingOptions training;

    @Option(
            names = "--output-dir",
            paramLabel = "DIR",
            description = "The adapter or model goes into DIR/final (default: ${DEFAULT-VALUE}).")
    Path outputDir = Path.of("checkpoints", "dpo");

    @Option(names = "--lr", paramLabel = "RATE", description = "The peak learning rate (default: ${DEFAULT-VALUE}).")
    double learningRate = 5e-5;

    @Option(
            names = "--beta",
            paramLabel = "B",
            description = "A larger one keeps closer to the starting model (default: ${DEFAULT-VALUE}).")
    double beta = 0.1;

    DpoCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        new Finetuning(context, training, new Objective.Dpo(beta), learningRate, outputDir).run();
        return ExitCode.OK;
    }
}
