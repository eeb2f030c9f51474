package io.querysmith.cli.finetune;

import static java.util.Objects.requireNonNullElse;

import io.querysmith.cli.Context;
import io.querysmith.cli.gateway.Gateway;
import io.querysmith.cli.runs.OutFolder;
import io.querysmith.cli.runs.RunFollower;
import io.querysmith.contracts.Ids;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.api.StoredFile;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.run.Hyperparameters;
import io.querysmith.contracts.run.Objective;
import io.querysmith.contracts.run.RunStatus;
import io.querysmith.contracts.spec.FinetuneSpec;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.formats.text.UserFiles;
import io.querysmith.formats.training.TrainingData;
import io.querysmith.formats.training.TrainingFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One {@code sft} or {@code dpo} command: check the files, start or resume the run, and fetch its checkpoint. */
record Finetuning(Context context, TrainingOptions options, Objective objective, double learningRate, Path outputDir) {
    /** What the command prints. */
    record Outcome(String runId, String checkpoint, String folder, List<RunEvent.Validated> validations) {}

    void run() throws IOException, InterruptedException {
        Hyperparameters hyperparameters = options.hyperparameters(learningRate);
        // The platform checks the files too, but takes a while to start.
        TrainingData.of(
                        read(options.trainData),
                        Optional.ofNullable(options.valData).map(this::read),
                        objective)
                .requireImagesFor(hyperparameters.tuning());
        String inputs = inputs(hyperparameters);
        Bookmark earlier = options.resume ? bookmarkOf(inputs) : null;
        Path folder = outputDir.resolve("final");
        Checkpoint.Kind kind = options.weights.full ? Checkpoint.Kind.WHOLE_MODEL : Checkpoint.Kind.ADAPTER;
        Adapters.requireRoomFor(kind, folder, "--output-dir");
        var out = OutFolder.of("--output-dir", folder);
        out.requireWritable();

        Gateway gateway = Gateway.connect(context);
        Run run = earlier == null ? null : gateway.run(earlier.latestRun());
        if (run == null || run.status() == RunStatus.CANCELLED || run.status() == RunStatus.FAILED) {
            run = start(gateway, hyperparameters, earlier == null ? null : earlier.firstRun());
            new Bookmark(inputs, earlier == null ? run.id() : earlier.firstRun(), run.id()).write(outputDir);
        }
        new RunFollower(context, gateway).followOrCancel(run, _ -> {});

        Run done = gateway.run(run.id());
        out.write(context, gateway, done);
        var outcome = new Outcome(
                done.id(), Objects.requireNonNull(done.checkpoint()), folder.toString(), validations(folder));
        options.output.print(
                context.console(),
                outcome,
                () -> "The %s %s is in %s"
                        .formatted(options.weights.full ? "model" : "adapter", outcome.checkpoint(), folder));
    }

    private Run start(Gateway gateway, Hyperparameters hyperparameters, @Nullable String resumeFrom)
            throws IOException, InterruptedException {
        String model = options.adapter == null
                ? Adapters.modelName(gateway, requireNonNullElse(options.model, Run.DEFAULT_MODEL))
                : Adapters.upload(gateway, options.adapter, options.model, context.console());
        String train =
                gateway.upload(options.trainData, StoredFile.Purpose.TRAINING).id();
        String validation = options.valData == null
                ? null
                : gateway.upload(options.valData, StoredFile.Purpose.TRAINING).id();
        var spec = new FinetuneSpec(
                train, validation, objective, hyperparameters, options.maxLength, options.seed.value(), resumeFrom);
        return gateway.post("/finetune", new FinetuneSpec.Request(model, spec), Run.class);
    }

    private Bookmark bookmarkOf(String inputs) throws IOException {
        Bookmark bookmark = Bookmark.read(outputDir);
        if (!bookmark.inputs().equals(inputs)) {
            throw new InvalidInputException(
                    "The training in %s had other files or settings. Give the same ones, or leave out --resume."
                            .formatted(outputDir));
        }
        return bookmark;
    }

    private String inputs(Hyperparameters hyperparameters) throws IOException {
        Path weights = options.adapter == null ? null : options.adapter.resolve(Checkpoint.ADAPTER_WEIGHTS);
        return Ids.derive(
                "inputs",
                digest(options.trainData),
                digest(options.valData),
                digest(weights),
                requireNonNullElse(options.model, ""),
                Json.write(objective),
                Json.write(hyperparameters),
                options.maxLength,
                options.seed.value());
    }

    private TrainingFile read(Path file) {
        return UserFiles.read(file, (in, name) -> TrainingFile.read(in, name, objective));
    }

    private static String digest(@Nullable Path file) throws IOException {
        if (file == null) {
            return "";
        }
        MessageDigest digest = Ids.sha256();
        Files.copy(file, new DigestOutputStream(OutputStream.nullOutputStream(), digest));
        return HexFormat.of().formatHex(digest.digest());
    }

    private static List<RunEvent.Validated> validations(Path folder) throws IOException {
        return Files.readAllLines(folder.resolve(Checkpoint.VALIDATION_LOG)).stream()
                .map(line -> Json.read(line, RunEvent.Validated.class))
                .toList();
    }
}
