package io.querysmith.tests.operations.manifest;

import io.querysmith.contracts.json.Json;
import io.querysmith.testdata.Prerequisites;
import io.querysmith.tests.Checkout;
import java.nio.file.Path;

/** Runs the scripts of {@code tests/node}, which read and write JSON. */
final class NodeScripts {
    private static final Path FOLDER = Checkout.ROOT.resolve("tests/node");

    private NodeScripts() {}

    static <T> T run(String script, Object input, Class<T> output) {
        Prerequisites.requireProgram("npm");
        Commands.output(FOLDER.resolve("install"));
        var node = new ProcessBuilder("node", FOLDER.resolve(script).toString());
        return Json.read(Commands.output(node, Json.write(input)), output);
    }
}
