package io.querysmith.platform.process;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** Ends processes, whether or not they are our children. */
public final class Termination {

    private static final Duration POLL = Duration.ofMillis(25);
    private static final Duration AFTER_KILL = Duration.ofSeconds(10);

    private Termination() {}

    /** Asks the processes to stop, and after the grace period kills what is left of them and their descendants. */
    public static void end(List<ProcessHandle> processes, Duration grace) throws InterruptedException {
        List<ProcessHandle> families = processes.stream()
                .flatMap(process -> Stream.concat(Stream.of(process), process.descendants()))
                .toList();
        processes.forEach(ProcessHandle::destroy);
        awaitEnd(processes, grace);
        families.forEach(ProcessHandle::destroyForcibly);
        awaitEnd(families, AFTER_KILL);
    }

    private static void awaitEnd(List<ProcessHandle> processes, Duration limit) throws InterruptedException {
        Instant deadline = Instant.now().plus(limit);
        while (processes.stream().anyMatch(Termination::isRunning)
                && Instant.now().isBefore(deadline)) {
            Thread.sleep(POLL);
        }
    }

    /** An ended orphan counts as alive until it is reaped, which some containers never do, but has no command. */
    public static boolean isRunning(ProcessHandle process) {
        return process.isAlive() && process.info().commandLine().isPresent();
    }
}
