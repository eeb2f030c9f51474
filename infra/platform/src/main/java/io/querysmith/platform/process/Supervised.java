package io.querysmith.platform.process;

import io.querysmith.platform.PlatformException;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps one program running: starts it, waits until it serves, and starts it again whenever it ends. */
public final class Supervised {

    private static final System.Logger LOG = System.getLogger(Supervised.class.getName());
    private static final Pattern CAUSE = Pattern.compile("(?m)^Caused by: \\S+: (.+?)\\.?$");
    private static final Duration READINESS_POLL = Duration.ofMillis(200);

    /** A program that has never been ready is broken, not unlucky, and the user is waiting to hear so. */
    private static final int ATTEMPTS_AT_FIRST_START = 2;

    private final Program program;
    private final Path log;
    private final Runnable onChange;
    private final CompletableFuture<Boolean> firstReady = new CompletableFuture<>();
    private volatile ProcessState state = ProcessState.STARTING;
    private volatile @Nullable Process process;
    private boolean stopped;

    public Supervised(Program program, Path log, Runnable onChange) {
        this.program = program;
        this.log = log;
        this.onChange = onChange;
    }

    /** Starts the programs together and returns when all serve. Throws as soon as one of them cannot start. */
    public static void startAll(List<Supervised> group) throws InterruptedException {
        var all = CompletableFuture.allOf(
                group.stream().map(member -> member.firstReady).toArray(CompletableFuture<?>[]::new));
        for (Supervised member : group) {
            var _ = member.firstReady.exceptionally(all::completeExceptionally);
            Thread.ofVirtual().name(member.program.name()).start(member::supervise);
        }
        try {
            all.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof PlatformException cause ? cause : new PlatformException(e.toString(), e);
        }
    }

    public static void stopAll(List<Supervised> group, Duration grace) throws InterruptedException {
        Termination.end(group.stream().flatMap(Supervised::release).toList(), grace);
    }

    public ProcessStatus status() {
        Process current = process;
        return new ProcessStatus(program.name(), current == null ? null : current.pid(), state, program.port());
    }

    private void supervise() {
        Backoff backoff = new Backoff();
        try {
            for (int attempt = 1; !isStopped(); attempt++) {
                Instant start = Instant.now();
                String ending = runOnce();
                if (!firstReady.isDone() && attempt == ATTEMPTS_AT_FIRST_START) {
                    fail(ending + ". " + lastCause() + "Its log is " + log);
                    return;
                }
                LOG.log(Level.INFO, "{0} {1}", program.name(), ending);
                Thread.sleep(backoff.afterCrash(Duration.between(start, Instant.now())));
            }
            fail("was stopped");
        } catch (InterruptedException | RuntimeException e) {
            LOG.log(Level.ERROR, "Gave up on " + program.name(), e);
            fail("failed: " + e.getMessage());
        }
    }

    /** Returns, once the process has ended, the words for how it did. */
    private String runOnce() throws InterruptedException {
        try {
            Process started = launch(program.prepare());
            onChange.run();
            while (started.isAlive() && !program.isReady(started)) {
                Thread.sleep(READINESS_POLL);
            }
            if (started.isAlive()) {
                state = ProcessState.RUNNING;
                onChange.run();
                firstReady.complete(true);
            }
            return "exited with status " + started.waitFor();
        } catch (IOException e) {
            return "could not be run (" + e.getMessage() + ")";
        } finally {
            process = null;
            state = firstReady.isDone() ? ProcessState.RESTARTING : ProcessState.STARTING;
            onChange.run();
        }
    }

    /** The message of the deepest exception that was logged last, which is what names a bad setting. */
    private String lastCause() {
        try {
            String text = new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
            return CAUSE.matcher(text)
                    .results()
                    .reduce((_, later) -> later)
                    .map(cause -> cause.group(1) + ". ")
                    .orElse("");
        } catch (IOException _) {
            return "";
        }
    }

    private void fail(String reason) {
        firstReady.completeExceptionally(new PlatformException("While starting, " + program.name() + " " + reason));
    }

    private synchronized Process launch(ProcessBuilder builder) throws IOException {
        if (stopped) {
            throw new IOException("the platform is stopping");
        }
        Process started = LogFiles.start(builder, log);
        process = started;
        return started;
    }

    private synchronized boolean isStopped() {
        return stopped;
    }

    private synchronized Stream<ProcessHandle> release() {
        stopped = true;
        Process current = process;
        return current == null ? Stream.empty() : Stream.of(current.toHandle());
    }
}
