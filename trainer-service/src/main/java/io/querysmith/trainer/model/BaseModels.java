package io.querysmith.trainer.model;

import dev.failsafe.Failsafe;
import dev.failsafe.RetryPolicy;
import io.querysmith.engine.ModelException;
import io.querysmith.engine.hub.DownloadProgress;
import io.querysmith.engine.hub.Hub;
import io.querysmith.engine.hub.ModelFolders;
import io.querysmith.engine.hub.ModelName;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.tensor.Torch;
import io.querysmith.kit.fault.Faults;
import io.querysmith.kit.fault.OutageException;
import io.querysmith.trainer.TrainerConfig;
import jakarta.enterprise.context.ApplicationScoped;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The frozen models in memory, one copy of each. Nothing native is loaded until the first is needed. */
@ApplicationScoped
public class BaseModels {
    private static final RetryPolicy<Path> DOWNLOAD_RETRIES = RetryPolicy.<Path>builder()
            .handle(UncheckedIOException.class)
            .withBackoff(Duration.ofMillis(500), Duration.ofSeconds(5))
            .withMaxRetries(3)
            .build();

    private final TrainerConfig config;
    private final ModelFolders folders;
    private final Map<String, LanguageModel> loaded = new ConcurrentHashMap<>();
    private @Nullable Torch torch;

    BaseModels(TrainerConfig config) {
        this.config = config;
        var hub = new Hub(config.hub().endpoint(), config.hub().token());
        this.folders = new ModelFolders(config.modelsFolder(), config.modelCache(), hub);
    }

    /** Downloads and loads the model if need be. */
    public LanguageModel get(String name, DownloadProgress progress) {
        LanguageModel known = loaded.get(name);
        if (known != null) {
            return known;
        }
        try {
            Path folder = fetch(new ModelName(name), progress);
            return loaded.computeIfAbsent(name, _ -> LanguageModel.load(torch(), folder, config.precision()));
        } catch (ModelException e) {
            throw new UnusableModelException(e);
        }
    }

    public Set<String> loadedNames() {
        return Set.copyOf(loaded.keySet());
    }

    private Path fetch(ModelName name, DownloadProgress progress) {
        try {
            return Failsafe.with(DOWNLOAD_RETRIES).get(() -> folders.find(name, progress));
        } catch (UncheckedIOException e) {
            throw new OutageException(Faults.describe(e), e);
        }
    }

    private synchronized Torch torch() {
        if (torch == null) {
            torch = Torch.start(config.threads().orElse(Runtime.getRuntime().availableProcessors()));
        }
        return torch;
    }
}
