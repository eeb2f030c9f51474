package io.querysmith.tests;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** Gives every test the {@link CommandLine} of one running platform, since a start costs more than most tests. */
final class SharedPlatform implements ParameterResolver {
    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return parameter.getParameter().getType() == CommandLine.class;
    }

    @Override
    public CommandLine resolveParameter(ParameterContext parameter, ExtensionContext context) {
        return context.getRoot()
                .getStore(ExtensionContext.Namespace.GLOBAL)
                .computeIfAbsent(Started.class, _ -> start(), Started.class)
                .querysmith();
    }

    private static Started start() {
        try {
            Path folder = Files.createTempDirectory("querysmith-platform");
            var querysmith = new CommandLine(folder);
            querysmith.run("up").succeeded();
            return new Started(folder, querysmith);
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException("Cannot start the platform", e);
        }
    }

    /** JUnit closes it after the last test. */
    private record Started(Path folder, CommandLine querysmith) implements AutoCloseable {
        @Override
        public void close() throws IOException, InterruptedException {
            querysmith.run("down").succeeded();
            PathUtils.deleteDirectory(folder);
        }
    }
}
