package io.querysmith.tests.operations.cluster;

import io.querysmith.tests.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Deque;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Predicate;
import org.apache.commons.io.file.PathUtils;

/** This machine as a cluster's one node. Closing it ends all that was started on it, and deletes its folder. */
final class Node implements AutoCloseable {
    private final Path folder;
    private final Dns dns;
    private final SecretStore secrets = new SecretStore();
    private final Deque<AutoCloseable> running = new ConcurrentLinkedDeque<>();

    Node() throws IOException {
        folder = Files.createTempDirectory("querysmith-cluster");
        running.push(() -> PathUtils.deleteDirectory(folder));
        dns = new Dns(folder.resolve("hosts"));
        // An interrupted build must leave no processes behind.
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    }

    Path folder() {
        return folder;
    }

    Dns dns() {
        return dns;
    }

    SecretStore secrets() {
        return secrets;
    }

    /** Its log is kept with the build's other reports, for after a failure. */
    Container container(String name, Callable<ProcessBuilder> command, Predicate<Process> probe) throws IOException {
        var container = new Container(name, Checkout.ROOT.resolve("tests/target/cluster-logs"), command, probe);
        running.push(container::kill);
        return container;
    }

    <T extends AutoCloseable> T own(T resource) {
        running.push(resource);
        return resource;
    }

    @Override
    public synchronized void close() {
        AutoCloseable newest = running.poll();
        if (newest == null) {
            return;
        }
        try {
            newest.close();
        } catch (Exception e) {
            throw new IllegalStateException("Cannot stop the cluster", e);
        } finally {
            close();
        }
    }
}
