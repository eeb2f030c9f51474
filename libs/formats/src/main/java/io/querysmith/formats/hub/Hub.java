package io.querysmith.formats.hub;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.json.Json;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The data sets of the Hugging Face hub or a mirror of it, kept in a cache folder. */
public final class Hub {
    private static final String PART = "\\w[\\w.-]{0,95}";

    private final String endpoint;
    private final Downloads downloads;
    private final Path cache;

    /** What the hub says of a data set: its latest commit, and its files. */
    private record Listing(String sha, List<Sibling> siblings) {}

    private record Sibling(String rfilename) {}

    public Hub(URI endpoint, Optional<String> token, Path cache) {
        this.endpoint = endpoint.toString().replaceFirst("/+$", "");
        this.downloads = new Downloads(endpoint, token);
        this.cache = cache;
    }

    /** The form makes a name safe in a URL and beneath a folder. */
    public static boolean isDatasetName(String name) {
        return name.matches(PART + "/" + PART);
    }

    /** The latest version, or the one that was last seen if the hub is away. */
    public HubDataset dataset(String name) throws IOException {
        Path folder = cache.resolve(name);
        Path saved = folder.resolve("listing.json");
        try {
            downloads.save(URI.create(endpoint + "/api/datasets/" + name), saved);
        } catch (Downloads.RefusedException e) {
            throw new InvalidInputException(
                    ("Unknown data set '%s': it is no file or folder, and %s does not offer it. Check the name, or set"
                                    + " HF_TOKEN if the data set is private or gated.")
                            .formatted(name, endpoint),
                    e);
        } catch (IOException e) {
            if (!Files.exists(saved)) {
                throw e;
            }
        }
        Listing listing = listing(saved);
        return new HubDataset(
                name,
                listing.siblings().stream().map(Sibling::rfilename).sorted().toList(),
                "%s/datasets/%s/resolve/%s/".formatted(endpoint, name, HubDataset.encoded(listing.sha())),
                HubDataset.beneath(folder, listing.sha()),
                downloads);
    }

    private Listing listing(Path saved) throws IOException {
        try {
            return Json.mapper().readValue(saved.toFile(), Listing.class);
        } catch (JsonProcessingException e) {
            Files.delete(saved);
            throw new IOException(endpoint + " does not answer as a Hugging Face hub does. Check HF_ENDPOINT.", e);
        }
    }
}
