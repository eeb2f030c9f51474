package io.querysmith.platform.cache;

import static org.assertj.core.api.Assertions.assertThat;

import io.querysmith.platform.home.Home;
import io.querysmith.platform.process.JavaCommand;
import io.querysmith.platform.process.Program;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CachedProgramTest {
    private static final String FROM_THE_CACHE = Greeter.class.getName() + " source: shared objects file";

    @TempDir
    Path folder;

    static final class Greeter {
        private Greeter() {}

        static void main() {
            System.out.println("Hello");
        }
    }

    private record Greeting(Path jar, String name, int port) implements Program {
        @Override
        public ProcessBuilder prepare() {
            return JavaCommand.of(
                    new Home(jar.getParent()),
                    List.of("-Xlog:class+load"),
                    "-cp",
                    jar.toString(),
                    Greeter.class.getName());
        }

        @Override
        public boolean isReady(Process process) {
            return true;
        }
    }

    @Test
    void aProgramStartsFromItsCacheOnlyWhileThatIsWholeAndOfTheSameJars() throws Exception {
        Path jar = writeJar();
        CachedProgram program = cached(jar);
        assertThat(outputOf(program)).contains("Hello").doesNotContain(FROM_THE_CACHE);

        program.fillCache();
        assertThat(outputOf(program)).contains("Hello", FROM_THE_CACHE);

        Files.delete(program.cache().path());
        Files.writeString(program.cache().path(), "damaged");
        assertThat(outputOf(program)).contains("Hello").doesNotContain(FROM_THE_CACHE);

        Files.setLastModifiedTime(jar, FileTime.fromMillis(0));
        CachedProgram rebuilt = cached(jar);
        assertThat(outputOf(rebuilt)).contains("Hello").doesNotContain(FROM_THE_CACHE);
        rebuilt.fillCache();
        assertThat(folder.resolve("caches").toFile().listFiles())
                .containsExactly(rebuilt.cache().path().toFile());
    }

    private CachedProgram cached(Path jar) throws IOException {
        var cache = CacheFile.of("greeter", jar.getParent(), folder.resolve("caches"));
        return new CachedProgram(new Greeting(jar, "greeter", 0), cache, folder);
    }

    private Path writeJar() throws IOException {
        Path jar = Files.createDirectories(folder.resolve("the jars")).resolve("greeter.jar");
        String entry = Greeter.class.getName().replace('.', '/') + ".class";
        try (var out = new JarOutputStream(Files.newOutputStream(jar));
                var code = Greeter.class.getClassLoader().getResourceAsStream(entry)) {
            out.putNextEntry(new JarEntry(entry));
            code.transferTo(out);
        }
        return jar;
    }

    private static String outputOf(Program program) throws IOException, InterruptedException {
        Process process = program.prepare().redirectErrorStream(true).start();
        return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }
}
