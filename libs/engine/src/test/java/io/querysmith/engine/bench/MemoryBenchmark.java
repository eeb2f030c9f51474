package io.querysmith.engine.bench;

import static io.querysmith.engine.bench.RandomTraining.LANGUAGE;
import static io.querysmith.engine.bench.RandomTraining.LORA;

import io.querysmith.engine.blocks.Storage;
import io.querysmith.engine.memory.MemoryNeed;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.model.ModelSize;
import io.querysmith.engine.tensor.Device;
import io.querysmith.engine.tensor.Dtype;
import io.querysmith.engine.tensor.Precision;
import io.querysmith.engine.training.StepResult;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Measures one thing in each process, since a process's peak memory never falls. It reads Linux's accounts, so mapped
 * weights, the JVM and libtorch are all counted. {@code querysmith bench} runs it.
 */
final class MemoryBenchmark {
    private static final int TOKENS = 2048;
    private static final int LEVEL_STEPS = 300;

    private final RandomTraining training;

    private MemoryBenchmark(Path folder) {
        this.training = new RandomTraining(folder);
    }

    /** Takes a scratch folder, and then the name of what to do. */
    static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        switch (arguments[1]) {
            case "prepare" -> Qwen3Shape.SMALLEST.write(folder);
            case "lora-fp32" -> new MemoryBenchmark(folder).longStep(Precision.FP32, Storage.FROZEN);
            case "lora-bf16" -> new MemoryBenchmark(folder).longStep(Precision.BF16, Storage.FROZEN);
            case "qlora" -> new MemoryBenchmark(folder).longStep(Precision.AUTO, Storage.FOUR_BIT);
            case "4bit-base" -> new MemoryBenchmark(folder).fourBitBase();
            case "level" -> new MemoryBenchmark(folder).manySteps();
            case "8b" -> estimateEightBillion();
            default -> throw new IllegalArgumentException("There is no benchmark " + arguments[1]);
        }
    }

    private void longStep(Precision precision, Storage storage) {
        var need = new MemoryNeed(Qwen3Shape.SMALLEST.modelSize(), precision.dtypeOn(Device.CPU), storage);
        double runtime = gigabytes("VmRSS");
        training.with(precision, storage, true, trainer -> {
            // The first step sizes the heap, and the second shows whether it can be used again.
            training.step(trainer, TOKENS);
            long start = System.nanoTime();
            StepResult step = training.step(trainer, TOKENS);
            report(
                    "peak %.2f GB, of which the runtime %.2f; estimated %.2f without it; %s; loss %.2f; %.0f s",
                    gigabytes("VmHWM"),
                    runtime,
                    trainingNeed(need, TOKENS),
                    need.dtype(),
                    step.loss(),
                    (System.nanoTime() - start) / 1e9);
        });
    }

    /** In bf16 the embeddings stay in their file, so the process grows by the layers alone. */
    private void fourBitBase() {
        double before = gigabytes("RssAnon");
        try (var model = LanguageModel.load(training.torch, training.folder, Precision.BF16, Storage.FOUR_BIT)) {
            double taken = gigabytes("RssAnon") - before;
            double inBf16 = model.size().layerWeights() * Dtype.BF16.bytes() / 1e9;
            report(
                    "the process grew by %.3f GB, which is %.1f%% of the layers' %.3f GB in bf16",
                    taken, 100 * taken / inBf16, inBf16);
        }
    }

    /** Rows of uneven length are what fragments a heap. */
    private void manySteps() {
        training.with(Precision.AUTO, Storage.FROZEN, true, trainer -> {
            while (trainer.stepsDone() < LEVEL_STEPS) {
                int step =
                        training.step(trainer, training.random.nextInt(4, 33)).step();
                if (step % 50 == 0) {
                    report("step %d: %.3f GB, %d tensors", step, gigabytes("VmRSS"), training.torch.openTensors());
                }
            }
        });
    }

    private static void estimateEightBillion() {
        ModelSize size = Qwen3Shape.EIGHT_BILLION.modelSize();
        new TreeMap<>(Map.of("lora", Storage.FROZEN, "qlora", Storage.FOUR_BIT, "full", Storage.trainable(LANGUAGE)))
                .forEach((method, storage) -> {
                    var need = new MemoryNeed(size, Dtype.BF16, storage);
                    report(
                            "%s: weights %.1f GB; training on 2,048 tokens %.1f, on 8,192 %.1f",
                            method, need.weights() / 1e9, trainingNeed(need, TOKENS), trainingNeed(need, 4 * TOKENS));
                });
    }

    private static double trainingNeed(MemoryNeed need, int tokens) {
        long state = need.storage().trained().isEmpty() ? need.adapterTuning(LORA.rank(), LANGUAGE) : need.fullTuning();
        return (need.weights() + state + need.pass(new MemoryNeed.Load(tokens, 0), false, true)) / 1e9;
    }

    private static double gigabytes(String account) {
        try (Stream<String> lines = Files.lines(Path.of("/proc/self/status"))) {
            String line = lines.filter(each -> each.startsWith(account + ":"))
                    .findFirst()
                    .orElseThrow();
            return Long.parseLong(line.replaceAll("\\D", "")) * 1024 / 1e9;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void report(String format, Object... values) {
        System.out.println("  " + String.format(Locale.ROOT, format, values));
    }
}
