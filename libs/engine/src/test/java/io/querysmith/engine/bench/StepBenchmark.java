package io.querysmith.engine.bench;

import io.querysmith.engine.blocks.Storage;
import io.querysmith.engine.tensor.Precision;
import java.nio.file.Path;
import java.util.stream.IntStream;

/** Prints the tokens a second of LoRA steps on one long row, from the end of the first. */
final class StepBenchmark {
    private StepBenchmark() {}

    /** Takes the model's folder, the tokens of a row, the number of steps, and whether to use activation checkpointing. */
    static void main(String[] arguments) {
        var training = new RandomTraining(Path.of(arguments[0]));
        int tokens = Integer.parseInt(arguments[1]);
        int timed = Integer.parseInt(arguments[2]) - 1;
        training.with(Precision.AUTO, Storage.FROZEN, Boolean.parseBoolean(arguments[3]), trainer -> {
            training.step(trainer, tokens);
            long start = System.nanoTime();
            IntStream.range(0, timed).forEach(_ -> training.step(trainer, tokens));
            System.out.println("{\"rate\": " + 1e9 * timed * tokens / (System.nanoTime() - start) + "}");
        });
    }
}
