package io.querysmith.formats.hub;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** One version of a data set. Each file is downloaded when it is first asked for. */
public final class HubDataset {
    private final String name;
    private final List<String> files;
    private final String address;
    private final Path folder;
    private final Downloads downloads;

    HubDataset(String name, List<String> files, String address, Path folder, Downloads downloads) {
        this.name = name;
        this.files = files;
        this.address = address;
        this.folder = folder;
        this.downloads = downloads;
    }

    public String name() {
        return name;
    }

    /** Paths from the data set's root. */
    public List<String> files() {
        return files;
    }

    public Path file(String path) throws IOException {
        return cached(URI.create(address + encoded(path)), beneath(folder.resolve("files"), path));
    }

    /** A file that the data set only links to. */
    public Path linked(String fileName, String url) throws IOException {
        try {
            return cached(new URI(url.replace(" ", "%20")), beneath(folder.resolve("linked"), fileName));
        } catch (URISyntaxException e) {
            throw new IOException("the link to " + fileName + " is no address: " + url, e);
        }
    }

    private Path cached(URI source, Path target) throws IOException {
        if (!Files.exists(target)) {
            downloads.save(source, target);
        }
        return target;
    }

    static String encoded(String path) {
        return URLEncoder.encode(path, UTF_8).replace("+", "%20").replace("%2F", "/");
    }

    /** Names come from whoever published the data set, and must not lead out of the cache. */
    static Path beneath(Path folder, String name) throws IOException {
        Path path = folder.resolve(name.replace('\0', '_')).normalize();
        if (!path.startsWith(folder.normalize()) || path.equals(folder.normalize())) {
            throw new IOException("the data set has a file with the unsafe name '" + name + "'");
        }
        return path;
    }
}
