package io.querysmith.tests.operations;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;

/** What Java's own API cannot do to a process. */
final class Signals {
    private Signals() {}

    static void freeze(long pid) throws IOException, InterruptedException {
        send("STOP", pid);
    }

    static void thaw(long pid) throws IOException, InterruptedException {
        send("CONT", pid);
    }

    private static void send(String signal, long pid) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("sh", "-c", "kill -" + signal + " " + pid)
                        .start()
                        .waitFor())
                .isZero();
    }
}
