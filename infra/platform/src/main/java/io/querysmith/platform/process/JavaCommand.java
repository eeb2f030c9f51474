package io.querysmith.platform.process;

import io.querysmith.platform.home.Home;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Command lines for the platform's JVMs, tuned to start fast and stay small while ten processes share a laptop. */
public final class JavaCommand {

    /** The first-tier compiler alone nearly halves the CPU time of a start. */
    public static final String QUICK_START = "-XX:TieredStopAtLevel=1";

    /** The heap starts small, and shrinks again after a burst of work. */
    private static final List<String> SMALL_WHEN_IDLE = List.of(
            "-XX:+UseSerialGC",
            "-Xms48m",
            // Below this, loading classes sets off one full collection after another.
            "-XX:MetaspaceSize=128m",
            "-XX:MinHeapFreeRatio=30",
            "-XX:MaxHeapFreeRatio=50",
            "-XX:-UsePerfData",
            "-XX:+ExitOnOutOfMemoryError",
            "--enable-native-access=ALL-UNNAMED",
            "--sun-misc-unsafe-memory-access=allow");

    private JavaCommand() {}

    /** The home comes first because it marks the process as ours, and long command lines are reported cut short. */
    public static ProcessBuilder of(Home home, List<String> jvmFlags, String... arguments) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.add("-Dquerysmith.platform.live=" + home.live());
        command.addAll(SMALL_WHEN_IDLE);
        command.addAll(jvmFlags);
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command).directory(home.root().toFile());
    }
}
