package io.querysmith.platform.process;

import java.io.IOException;

/** Something to keep running: how to start it, and how to tell that it serves. */
public interface Program {

    String name();

    int port();

    /** Called before every start, so a restart uses the same command and port. */
    ProcessBuilder prepare() throws IOException, InterruptedException;

    boolean isReady(Process process) throws InterruptedException;
}
