package io.querysmith.trainer.vllm;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/** The vLLM server that samples in the engine's place. */
@ConfigMapping(prefix = "querysmith.vllm")
public interface VllmConfig {
    /** Its base URL, which ends in {@code /v1}. Without one, vLLM is not used. */
    Optional<URI> url();

    /** Sent as a bearer token. */
    Optional<String> apiKey();

    /** Where adapters are put for vLLM to read. */
    Path adapterFolder();

    /** The absolute path of that folder on vLLM's file system, if it is another there. */
    Optional<String> adapterFolderOnServer();

    /** How many of the most recently used adapters stay loaded. */
    @WithDefault("8")
    int loadedAdapters();

    /** Whether vLLM runs with {@code --enable-tower-connector-lora}, which it does not tell. */
    @WithDefault("false")
    boolean towerConnectorLora();

    /** The wait for one answer. */
    @WithDefault("PT10M")
    Duration timeout();
}
