package io.querysmith.tests.operations.cluster;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** Stands in for a Kubernetes Service: passes each new connection to the next of its endpoints. */
final class Forwarder implements AutoCloseable {
    private static final int BACKLOG = 512;

    private final ServerSocket listener;
    private final Supplier<List<InetSocketAddress>> endpoints;
    private final AtomicInteger turn = new AtomicInteger();

    Forwarder(String address, int port, Supplier<List<InetSocketAddress>> endpoints) throws IOException {
        this.listener = new ServerSocket(port, BACKLOG, InetAddress.ofLiteral(address));
        this.endpoints = endpoints;
        Thread.startVirtualThread(this::acceptAll);
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }

    private void acceptAll() {
        try {
            while (true) {
                Socket client = listener.accept();
                Thread.startVirtualThread(() -> forward(client));
            }
        } catch (IOException e) {
            if (!listener.isClosed()) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private void forward(Socket client) {
        List<InetSocketAddress> serving = endpoints.get();
        try (client;
                Socket server = new Socket()) {
            if (serving.isEmpty()) {
                return;
            }
            server.connect(serving.get(Math.floorMod(turn.getAndIncrement(), serving.size())));
            Thread.startVirtualThread(() -> copy(client, server));
            copy(server, client);
        } catch (IOException _) {
            // The endpoint has just died, and the client sees its connection end.
        }
    }

    /** Either side's end or failure ends the connection for both. */
    private static void copy(Socket from, Socket to) {
        try (to) {
            to.setTcpNoDelay(true);
            from.getInputStream().transferTo(to.getOutputStream());
        } catch (IOException _) {
            // Closing the other side has told it.
        }
    }
}
