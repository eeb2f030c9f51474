package io.querysmith.cli;

import io.querysmith.cli.console.Console;
import java.io.IOException;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;

/** What must be undone when a command ends, however it ends. Each step runs once, the latest first. */
public final class Cleanup {

    /** One thing to undo. */
    public interface Step {
        void run() throws IOException, InterruptedException;
    }

    private final Console console;
    private final Deque<Step> steps = new ConcurrentLinkedDeque<>();
    private volatile boolean interrupted;

    public Cleanup(Console console) {
        this.console = console;
    }

    public void add(Step step) {
        steps.push(step);
    }

    public void remove(Step step) {
        steps.remove(step);
    }

    /** Ctrl-C. The command's own thread goes on meanwhile, and what it trips over from now on is not worth telling. */
    void interrupt() {
        interrupted = true;
        run();
    }

    boolean wasInterrupted() {
        return interrupted;
    }

    synchronized void run() {
        for (Step step = steps.poll(); step != null; step = steps.poll()) {
            try {
                step.run();
            } catch (IOException | InterruptedException | RuntimeException e) {
                console.warn(Failure.of(e).message());
            }
        }
    }
}
