package io.querysmith.engine;

import io.querysmith.engine.hub.DownloadProgress;
import io.querysmith.engine.hub.Hub;
import io.querysmith.engine.hub.ModelFolders;
import io.querysmith.engine.hub.ModelKind;
import io.querysmith.engine.hub.ModelName;
import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;

/** Published models, downloaded once into the tests' cache. */
public final class RealModels {
    public static final String SMOLLM2 = "HuggingFaceTB/SmolLM2-135M-Instruct";

    public static final String MINILM = "sentence-transformers/all-MiniLM-L6-v2";

    private RealModels() {}

    public static Path folder(String name) {
        var hub = new Hub(
                URI.create(System.getenv().getOrDefault("HF_ENDPOINT", "https://huggingface.co")), Optional.empty());
        return new ModelFolders(Path.of("target", "no-models"), Path.of(System.getenv("QUERYSMITH_MODEL_CACHE")), hub)
                .find(
                        new ModelName(name),
                        name.equals(MINILM) ? ModelKind.ENCODER : ModelKind.LANGUAGE_MODEL,
                        DownloadProgress.UNHEARD);
    }
}
