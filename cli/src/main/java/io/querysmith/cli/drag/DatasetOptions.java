package io.querysmith.cli.drag;

import io.querysmith.cli.Settings;
import io.querysmith.cli.outside.WebAddress;
import io.querysmith.contracts.data.Split;
import io.querysmith.formats.dataset.Dataset;
import io.querysmith.formats.hub.Hub;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code --dataset} and {@code --split}. A command sets their defaults by creating its own instance. */
public final class DatasetOptions {
    public static final String DRAG = "agentic-document-ai/agentic-document-ai";
    public static final String MADQA = "OxRML/MADQA";

    private static final String PUBLIC_HUB = "https://huggingface.co";

    @Spec(Spec.Target.MIXEE)
    CommandSpec command;

    @Option(
            names = "--dataset",
            paramLabel = "NAME",
            description =
                    "A file (JSONL, JSON or Parquet), a folder, or a Hugging Face data set (default: ${DEFAULT-VALUE}).")
    String name;

    @Option(
            names = "--split",
            paramLabel = "SPLIT",
            description = "train, dev or test (default: ${DEFAULT-VALUE}). Questions without splits are all taken.")
    String split;

    public DatasetOptions(String defaultDataset, Split defaultSplit) {
        this.name = defaultDataset;
        this.split = defaultSplit.wireName();
    }

    /** For {@link Dataset#questions}. */
    public String split() {
        return split;
    }

    /** The pages of a data set that is a data folder. */
    public Optional<Path> pagesFile() {
        return Optional.of(Path.of(name, "pages.jsonl")).filter(Files::isRegularFile);
    }

    public boolean splitWasTyped() {
        return command.commandLine().getParseResult().hasMatchedOption("--split");
    }

    public Dataset open(Settings settings) throws IOException {
        URI endpoint =
                WebAddress.parse("HF_ENDPOINT", settings.value("HF_ENDPOINT").orElse(PUBLIC_HUB));
        return Dataset.open(
                name,
                new Hub(
                        endpoint,
                        settings.value("HF_TOKEN"),
                        settings.home().root().resolve("datasets")));
    }
}
