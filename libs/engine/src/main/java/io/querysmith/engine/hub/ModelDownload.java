package io.querysmith.engine.hub;

import io.querysmith.engine.ModelException;
import io.querysmith.engine.files.WeightFiles;
import io.querysmith.engine.model.LanguageModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Brings a model's files into a folder. All come from the commit of the first, even if the download is resumed after
 * the model has changed. The weights come last, so a folder that has them lacks no optional file.
 */
final class ModelDownload {
    private static final String COMMIT_FILE = "commit";
    private static final List<String> PICKLED_FILES = List.of("pytorch_model.bin", "pytorch_model.bin.index.json");
    private static final Pattern SAFE_IN_A_URL = Pattern.compile("[\\w.-]+");

    private final Hub hub;
    private final ModelName model;
    private final Path folder;
    private final DownloadProgress progress;

    ModelDownload(Hub hub, ModelName model, Path folder, DownloadProgress progress) {
        this.hub = hub;
        this.model = model;
        this.folder = folder;
        this.progress = progress;
    }

    static boolean isComplete(Path folder) {
        Path index = folder.resolve(WeightFiles.INDEX_FILE);
        List<String> weights = Files.exists(index) ? WeightFiles.shardsIn(index) : List.of(WeightFiles.SINGLE_FILE);
        return Stream.concat(Stream.of(LanguageModel.CONFIG_FILE, LanguageModel.TOKENIZER_FILE), weights.stream())
                .map(folder::resolve)
                .allMatch(Files::exists);
    }

    void run(ModelKind kind) throws IOException {
        fetchConfiguration();
        kind.requireSupported(folder.resolve(LanguageModel.CONFIG_FILE));
        require(LanguageModel.TOKENIZER_FILE);
        for (String file : kind.optionalFiles()) {
            fetch(file);
        }
        if (fetch(WeightFiles.SINGLE_FILE)) {
            return;
        }
        if (!fetch(WeightFiles.INDEX_FILE)) {
            throw withoutSafetensors();
        }
        for (String shard : WeightFiles.shardsIn(folder.resolve(WeightFiles.INDEX_FILE))) {
            if (!SAFE_IN_A_URL.matcher(shard).matches()) {
                throw refusal("has a shard with the unusable name '%s'".formatted(shard));
            }
            require(shard);
        }
    }

    private void fetchConfiguration() throws IOException {
        if (Files.exists(folder.resolve(LanguageModel.CONFIG_FILE))) {
            return;
        }
        RemoteFile remote =
                hub.describe(model, "main", LanguageModel.CONFIG_FILE).orElseThrow(() -> hub.unknown(model));
        Files.writeString(Files.createDirectories(folder).resolve(COMMIT_FILE), remote.commit());
        new Download(hub, remote, folder, progress).run();
    }

    private void require(String file) throws IOException {
        if (!fetch(file)) {
            throw refusal("has no " + file);
        }
    }

    /** Returns whether the model has the file. */
    private boolean fetch(String file) throws IOException {
        if (Files.exists(folder.resolve(file))) {
            return true;
        }
        Optional<RemoteFile> remote = describe(file);
        if (remote.isPresent()) {
            new Download(hub, remote.get(), folder, progress).run();
        }
        return remote.isPresent();
    }

    private Optional<RemoteFile> describe(String file) throws IOException {
        Path commit = folder.resolve(COMMIT_FILE);
        return hub.describe(model, Files.exists(commit) ? Files.readString(commit) : "main", file);
    }

    private ModelException withoutSafetensors() throws IOException {
        for (String file : PICKLED_FILES) {
            if (describe(file).isPresent()) {
                return refusal(
                        "has only pickled weights (%s), which can run code and are never opened".formatted(file));
            }
        }
        return refusal("has no %s or %s".formatted(WeightFiles.SINGLE_FILE, WeightFiles.INDEX_FILE));
    }

    private ModelException refusal(String problem) {
        return new ModelException(
                ("The model '%s' %s. Save it with save_pretrained, as safetensors, into a folder under"
                                + " QUERYSMITH_HOME/models, and give that folder's name.")
                        .formatted(model, problem));
    }
}
