package io.querysmith.cli;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.api.ApiKey;
import io.querysmith.platform.home.Home;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** The {@code QUERYSMITH_} variables. Each is checked when a command needs it, and an empty one counts as unset. */
public record Settings(Map<String, String> environment, Path installation) {

    private static final int HIGHEST_PORT = 65_535;

    /** Links are resolved, so that two spellings of one folder find the same platform. */
    public Home home() throws IOException {
        File root = value("QUERYSMITH_HOME")
                .map(File::new)
                .orElseGet(() -> new File(value("HOME").orElse(System.getProperty("user.home")), ".querysmith"))
                .getCanonicalFile();
        if (Files.isRegularFile(root.toPath())) {
            throw new InvalidInputException("QUERYSMITH_HOME is " + root + ", which is a file. Set it to a folder.");
        }
        return new Home(root.toPath());
    }

    public int port() {
        String port = value("QUERYSMITH_PORT").orElse("8080");
        if (!port.matches("[1-9]\\d{0,4}") || Integer.parseInt(port) > HIGHEST_PORT) {
            throw new InvalidInputException("QUERYSMITH_PORT is '" + port + "', but must be from 1 to 65535.");
        }
        return Integer.parseInt(port);
    }

    /** The gateway's address without {@code /v1}, which users of OpenAI's clients tend to add. */
    public Optional<URI> url() {
        return value("QUERYSMITH_URL").map(Settings::parseUrl);
    }

    public Optional<String> apiKey() {
        Optional<String> key = value("QUERYSMITH_API_KEY");
        if (key.isPresent() && !ApiKey.isWellFormed(key.get())) {
            throw new InvalidInputException("QUERYSMITH_API_KEY holds characters that no key has. Copy the key again.");
        }
        return key;
    }

    public Optional<String> value(String name) {
        return Optional.ofNullable(environment.get(name)).map(String::strip).filter(Predicate.not(String::isEmpty));
    }

    private static URI parseUrl(String text) {
        String problem = "QUERYSMITH_URL is '" + text + "', but must be an address such as http://127.0.0.1:8080.";
        try {
            URI url = new URI(text.replaceFirst("(/v1)?/*$", ""));
            if (url.getHost() == null || !String.valueOf(url.getScheme()).matches("https?")) {
                throw new InvalidInputException(problem);
            }
            return url;
        } catch (URISyntaxException e) {
            throw new InvalidInputException(problem, e);
        }
    }
}
