package io.querysmith.store;

import io.querysmith.kit.fault.Faults;
import java.time.Duration;
import org.jboss.logging.Logger;

/** A thread that takes a turn at each signal and every few seconds, and outlives its turns' failures. */
public final class BackgroundLoop implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(BackgroundLoop.class);
    private static final Duration POLL = Duration.ofSeconds(5);
    private static final Duration PAUSE_AFTER_FAULT = Duration.ofSeconds(1);

    private final Signal signal;
    private final Duration poll;
    private final Runnable turn;
    private final Thread thread;
    private volatile boolean closed;

    public BackgroundLoop(String name, Signal signal, Runnable turn) {
        this(name, signal, POLL, turn);
    }

    public BackgroundLoop(String name, Signal signal, Duration poll, Runnable turn) {
        this.poll = poll;
        this.signal = signal;
        this.turn = turn;
        this.thread = Thread.ofPlatform().daemon().name(name).unstarted(this::run);
    }

    public void start() {
        thread.start();
    }

    /** Lets a turn that is under way finish, within reason. */
    @Override
    public void close() {
        closed = true;
        signal.raise();
        try {
            thread.join(POLL);
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        try {
            while (!closed) {
                takeTurn();
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    private void takeTurn() throws InterruptedException {
        try {
            turn.run();
            signal.await(poll);
        } catch (RuntimeException fault) {
            if (Faults.isPassing(fault)) {
                LOG.warnf("%s will try again: %s", thread.getName(), Faults.describe(fault));
            } else {
                LOG.errorf(fault, "%s failed, and will try again", thread.getName());
            }
            Thread.sleep(PAUSE_AFTER_FAULT);
        }
    }
}
