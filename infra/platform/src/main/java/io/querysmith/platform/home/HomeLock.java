package io.querysmith.platform.home;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/** Lets one caller at a time start or stop a home's platform, so that a home never has two. */
public final class HomeLock {

    /** Work done under the lock. */
    public interface Action<T> {
        T run() throws IOException, InterruptedException;
    }

    private HomeLock() {}

    /** Synchronized because a file lock orders processes, but throws when two threads of one JVM ask for it. */
    public static synchronized <T> T holding(Home home, Action<T> action) throws IOException, InterruptedException {
        Files.createDirectories(home.root());
        try (FileChannel channel = FileChannel.open(home.lock(), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                var _ = channel.lock()) {
            return action.run();
        }
    }
}
