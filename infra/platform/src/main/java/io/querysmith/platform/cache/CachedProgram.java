package io.querysmith.platform.cache;

import io.querysmith.platform.process.LogFiles;
import io.querysmith.platform.process.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * A JVM that starts from classes that were loaded and linked ahead of time. Until it has that cache it lists the
 * classes it loads, which unlike the JDK's training mode slows neither its start nor its stop.
 *
 * @param scratch a folder that does not outlive the platform
 */
public record CachedProgram(Program program, CacheFile cache, Path scratch) implements Program {
    /** After {@code java} and the flag that marks the process as ours. */
    private static final int FLAGS_PLACE = 2;

    private static final Path CHRT = Path.of("/usr/bin/chrt");

    /** Machine code is left out, since a cache may outlive its processor, as on a virtual machine that is moved. */
    private static final List<String> AHEAD_OF_TIME =
            List.of("-XX:+AOTClassLinking", "-XX:+UnlockDiagnosticVMOptions", "-XX:-AOTAdapterCaching");

    @Override
    public String name() {
        return program.name();
    }

    @Override
    public int port() {
        return program.port();
    }

    @Override
    public ProcessBuilder prepare() throws IOException, InterruptedException {
        return withFlags(
                cache.exists() ? "-XX:SharedArchiveFile=" + cache.path() : "-XX:DumpLoadedClassList=" + loaded());
    }

    @Override
    public boolean isReady(Process process) throws InterruptedException {
        return program.isReady(process);
    }

    /** Makes the cache if it is missing, of the classes loaded so far, and gives way to all other work meanwhile. */
    public void fillCache() throws IOException, InterruptedException {
        if (cache.exists()) {
            return;
        }
        Path draft = cache.newDraft();
        try {
            ProcessBuilder dump = withFlags(
                    "-Xshare:dump",
                    "-XX:SharedClassListFile=" + wholeLinesOf(loaded()),
                    "-XX:SharedArchiveFile=" + draft);
            dump.command().addAll(FLAGS_PLACE, AHEAD_OF_TIME);
            dump.command().addAll(0, whenIdle());
            runToEnd(dump, scratch.resolve(name() + ".cache.log"));
            cache.replaceWith(draft);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** A process that is only nice keeps its core for milliseconds after another wakes, which stalls each of the trainer's products. */
    private static List<String> whenIdle() {
        return Files.isExecutable(CHRT) ? List.of(CHRT.toString(), "--idle", "0") : List.of("nice", "-n", "19");
    }

    private Path loaded() {
        return scratch.resolve(name() + ".classes");
    }

    private ProcessBuilder withFlags(String... flags) throws IOException, InterruptedException {
        ProcessBuilder builder = program.prepare();
        builder.command().addAll(FLAGS_PLACE, List.of(flags));
        return builder;
    }

    /** The program is still writing its list. */
    private static Path wholeLinesOf(Path list) throws IOException {
        String text = Files.readString(list);
        Path copy = list.resolveSibling(list.getFileName() + ".whole");
        return Files.writeString(copy, text.substring(0, text.lastIndexOf('\n') + 1));
    }

    private static void runToEnd(ProcessBuilder builder, Path log) throws IOException, InterruptedException {
        Process process = LogFiles.start(builder, log);
        try {
            if (process.waitFor() != 0) {
                throw new IOException("Java could not write it. See " + log);
            }
        } finally {
            process.destroyForcibly();
        }
    }
}
