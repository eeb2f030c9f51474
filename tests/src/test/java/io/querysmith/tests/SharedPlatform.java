package io.querysmith.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/**
 * Gives every test the {@link CommandLine} of one running platform, since a start costs more than most tests.
 * It is that of the release archive, so each of them tries that too.
 */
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
            var querysmith = new CommandLine(folder, Map.of(), List.of(), unpackRelease(folder));
            querysmith.run("up").succeeded();
            return new Started(folder, querysmith);
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException("Cannot start the platform", e);
        }
    }

    private static Path unpackRelease(Path folder) throws IOException, InterruptedException {
        String archive =
                new CommandLine(folder).run("package", folder).succeeded().out().strip();
        Path target = Files.createDirectory(folder.resolve("a release"));
        Process tar =
                new ProcessBuilder("tar", "-xzf", archive, "--strip-components=1", "-C", target.toString()).start();
        assertThat(tar.waitFor()).isZero();
        Files.delete(Path.of(archive));
        return target;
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
