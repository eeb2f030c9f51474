package io.querysmith.tests.operations.manifest;

import static java.util.stream.Collectors.toMap;

import io.querysmith.contracts.json.Json;
import io.querysmith.platform.Service;
import io.querysmith.tests.Checkout;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** What {@code service.Dockerfile} makes of one service, laid out from this checkout's build without an engine. */
public record Image(Service service, List<List<String>> instructions) {
    private static final String CHECKOUT_IN_BUILD = "/checkout/";

    public static Image of(Service service) throws IOException {
        String dockerfile = Files.readString(Checkout.ROOT.resolve("infra/images/service.Dockerfile"));
        String lastStage = dockerfile.substring(dockerfile.lastIndexOf("\nFROM "));
        return new Image(
                service,
                lastStage
                        .replace("${SERVICE}", service.folder())
                        .lines()
                        .map(line -> List.of(line.split(" ")))
                        .toList());
    }

    /** Each path in the image, with its source in the checkout. */
    public Map<String, Path> files() {
        return all("COPY")
                .collect(toMap(
                        List::getLast,
                        copy -> Checkout.ROOT.resolve(copy.get(copy.size() - 2).replace(CHECKOUT_IN_BUILD, ""))));
    }

    public Map<String, String> environment() {
        return all("ENV").map(env -> env.getLast().split("=", 2)).collect(toMap(pair -> pair[0], pair -> pair[1]));
    }

    public String user() {
        return argumentOf("USER");
    }

    /** The entry point, below a folder that stands for the container's root. Its environment is left to the caller. */
    public ProcessBuilder unpackIn(Path root) throws IOException {
        for (Map.Entry<String, Path> file : files().entrySet()) {
            Path link = Path.of(root + file.getKey());
            Files.createDirectories(link.getParent());
            Files.createSymbolicLink(link, file.getValue().toRealPath());
        }
        String entryPoint = Json.read(argumentOf("ENTRYPOINT"), String[].class)[0];
        var command = new ProcessBuilder(root + entryPoint).directory(new File(root + argumentOf("WORKDIR")));
        command.environment().keySet().retainAll(Set.of("PATH"));
        command.environment().put("JAVA_HOME", System.getProperty("java.home"));
        command.environment().put("LANG", "C.UTF-8");
        command.environment().putAll(environment());
        return command;
    }

    private String argumentOf(String keyword) {
        return all(keyword).findFirst().orElseThrow().getLast();
    }

    private Stream<List<String>> all(String keyword) {
        return instructions.stream()
                .filter(instruction -> instruction.getFirst().equals(keyword));
    }
}
