package io.querysmith.cli.finetune;

import io.querysmith.cli.console.Console;
import io.querysmith.cli.gateway.Gateway;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.api.ImportedAdapter;
import io.querysmith.contracts.api.StoredFile;
import io.querysmith.contracts.topic.Checkpoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Makes a local PEFT folder known to the platform. */
public final class Adapters {
    private static final String MODEL_CONFIG = "config.json";
    private static final String PICKLED_WEIGHTS = "adapter_model.bin";

    private Adapters() {}

    /** The id of a checkpoint made of the folder, which is the same for the same content. Any other name stays. */
    public static String modelName(Gateway gateway, String modelOrAdapterFolder)
            throws IOException, InterruptedException {
        Path folder = Path.of(modelOrAdapterFolder);
        return Files.exists(folder.resolve(Checkpoint.ADAPTER_CONFIG))
                ? upload(gateway, folder, null)
                : modelOrAdapterFolder;
    }

    /** {@code baseModel} takes the place of the one that the folder names, which may be a path on another machine. */
    static String upload(Gateway gateway, Path folder, @Nullable String baseModel, Console console)
            throws IOException, InterruptedException {
        String trainedOn = AdapterConfig.of(folder).baseModel();
        if (baseModel != null && trainedOn != null && !baseModel.equals(trainedOn)) {
            console.warn("%s was trained on '%s'. Unless '%s' has the same weights, its replies will mean nothing."
                    .formatted(folder, trainedOn, baseModel));
        }
        return upload(gateway, folder, baseModel);
    }

    private static String upload(Gateway gateway, Path folder, @Nullable String baseModel)
            throws IOException, InterruptedException {
        requireAdapter(folder);
        StoredFile config = gateway.upload(folder.resolve(Checkpoint.ADAPTER_CONFIG), StoredFile.Purpose.ADAPTER);
        StoredFile weights = gateway.upload(folder.resolve(Checkpoint.ADAPTER_WEIGHTS), StoredFile.Purpose.ADAPTER);
        Path questionsFile = folder.resolve(Checkpoint.TRAINED_QUESTIONS);
        StoredFile questions =
                Files.exists(questionsFile) ? gateway.upload(questionsFile, StoredFile.Purpose.ADAPTER) : null;
        try {
            var request = new ImportedAdapter.Request(
                    config.id(), weights.id(), questions == null ? null : questions.id(), baseModel);
            return gateway.post("/adapters", request, ImportedAdapter.class).id();
        } finally {
            gateway.delete(config);
            gateway.delete(weights);
            if (questions != null) {
                gateway.delete(questions);
            }
        }
    }

    static void requireAdapter(Path folder) {
        if (Files.exists(folder.resolve(MODEL_CONFIG)) && !Files.exists(folder.resolve(Checkpoint.ADAPTER_CONFIG))) {
            throw new InvalidInputException(
                    "%s is a whole model, and no adapter. Put it under QUERYSMITH_HOME/models, and give its name as --model."
                            .formatted(folder));
        }
        if (Files.exists(folder.resolve(PICKLED_WEIGHTS))
                && !Files.exists(folder.resolve(Checkpoint.ADAPTER_WEIGHTS))) {
            throw new InvalidInputException(
                    "%s is pickled, and so could run code. Save the adapter again in the safetensors format."
                            .formatted(folder.resolve(PICKLED_WEIGHTS)));
        }
        for (String file : Checkpoint.ADAPTER_FILES) {
            if (!Files.isRegularFile(folder.resolve(file))) {
                throw new InvalidInputException(
                        "%s has no %s. Give a folder that finetune or PEFT has saved, in the safetensors format."
                                .formatted(folder, file));
            }
        }
    }

    /** In a folder that holds both, transformers would put the adapter on the model. */
    static void requireRoomFor(Checkpoint.Kind kind, Path folder, String option) {
        boolean whole = kind == Checkpoint.Kind.WHOLE_MODEL;
        if (Files.exists(folder.resolve(whole ? Checkpoint.ADAPTER_CONFIG : MODEL_CONFIG))) {
            throw new InvalidInputException(
                    "%s holds %s, and an adapter and a model in one folder would be loaded together. Choose another %s."
                            .formatted(folder, whole ? "an adapter" : "a whole model", option));
        }
    }
}
