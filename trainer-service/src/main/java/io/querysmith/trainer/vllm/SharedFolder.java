package io.querysmith.trainer.vllm;

import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.kit.fault.Faults;
import io.querysmith.trainer.checkpoint.WholeFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/** The folder that vLLM reads adapters from, each in a subfolder named for its checkpoint. */
record SharedFolder(Path root, String rootOnServer) {
    static SharedFolder of(VllmConfig config) {
        Path root = config.adapterFolder().toAbsolutePath();
        String onServer = config.adapterFolderOnServer().orElse(root.toString());
        if (!onServer.startsWith("/")) {
            throw new VllmSetupException(
                    "QUERYSMITH_VLLM_ADAPTER_FOLDER_ON_SERVER must be absolute, or vLLM takes it for a model on the hub.");
        }
        return new SharedFolder(root, onServer.replaceFirst("/+$", ""));
    }

    /** Gives the adapter's path for vLLM. It appears whole or not at all. */
    String add(StoredAdapter adapter) {
        String id = adapter.checkpointId();
        try {
            WholeFolder.make(root.resolve(id), adapter::copyTo);
        } catch (IOException e) {
            throw new VllmSetupException("Cannot write to %s (%s). Check QUERYSMITH_VLLM_ADAPTER_FOLDER."
                    .formatted(root, Faults.describe(e)));
        }
        return rootOnServer + "/" + id;
    }

    /** Whatever else lies in the folder is not ours. */
    List<String> checkpointIds() {
        if (!Files.isDirectory(root)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(root)) {
            return entries.map(entry -> entry.getFileName().toString())
                    .filter(Checkpoint::isId)
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void remove(String checkpointId) {
        try {
            PathUtils.deleteDirectory(root.resolve(checkpointId));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
