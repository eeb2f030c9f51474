package io.querysmith.cli.finetune;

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
    private Adapters() {}

    /** The id of a checkpoint made of the folder, which is the same for the same content. Any other name stays. */
    public static String modelName(Gateway gateway, String modelOrAdapterFolder)
            throws IOException, InterruptedException {
        Path folder = Path.of(modelOrAdapterFolder);
        return Files.exists(folder.resolve(Checkpoint.ADAPTER_CONFIG))
                ? upload(gateway, folder, null)
                : modelOrAdapterFolder;
    }

    /** {@code baseModel} takes the place of the one that the folder names. */
    static String upload(Gateway gateway, Path folder, @Nullable String baseModel)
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
        for (String file : Checkpoint.ADAPTER_FILES) {
            if (!Files.isRegularFile(folder.resolve(file))) {
                throw new InvalidInputException(
                        "%s has no %s. Give a folder that finetune or PEFT has saved, in the safetensors format."
                                .formatted(folder, file));
            }
        }
    }
}
