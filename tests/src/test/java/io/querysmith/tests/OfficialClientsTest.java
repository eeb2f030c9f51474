package io.querysmith.tests;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each file of {@code tests/python/clients}, in which the vendors' own packages drive the platform. */
@ExtendWith(SharedPlatform.class)
class OfficialClientsTest {
    private static final Path FOLDER = Python.SCRIPTS.resolve("clients");

    private final CommandLine querysmith;

    OfficialClientsTest(CommandLine querysmith) {
        this.querysmith = querysmith;
    }

    static Stream<String> files() {
        return Stream.of(FOLDER.toFile().list())
                .filter(name -> name.matches("test_.*\\.py"))
                .sorted();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("files")
    void theClientsWorkWithNothingChangedButTheirUrl(String file) throws Exception {
        JsonNode platform = querysmith.run("status", "--json").json();

        Python.run(
                Map.of(
                        "QUERYSMITH_URL",
                        platform.get("url").asText(),
                        "QUERYSMITH_API_KEY",
                        platform.get("api_key").asText(),
                        "QUERYSMITH_PROCESSES",
                        platform.get("processes").toString(),
                        "QUERYSMITH_HOME",
                        querysmith.home().toString()),
                Stream.of("-m", "pytest", "--quiet", "--tb=short", "-p", "no:cacheprovider", FOLDER.resolve(file)));
    }
}
