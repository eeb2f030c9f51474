package io.querysmith.tests;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Makes the model of {@code tests/python/tiny_agent.py}. */
final class TinyAgent {
    private TinyAgent() {}

    static void make(Path folder, List<String> words) throws IOException, InterruptedException {
        Python.run(Map.of(), Stream.concat(Stream.of(Python.SCRIPTS.resolve("tiny_agent.py"), folder), words.stream()));
    }
}
