package io.querysmith.tests.operations.cluster;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Gives each pod and each Service a loopback address of its own, so that all can use the ports of the manifests. The
 * pods know no other names, and so cannot leave the machine.
 */
final class Dns {
    private final Path hostsFile;
    private final String subnet;
    private final Map<String, String> addresses = new HashMap<>();

    Dns(Path hostsFile) throws IOException {
        // Two clusters on one machine are unlikely to meet.
        var random = ThreadLocalRandom.current();
        this.subnet = "127.%d.%d.".formatted(random.nextInt(1, 255), random.nextInt(256));
        this.hostsFile = hostsFile;
        String machine = Files.readString(Path.of("/proc/sys/kernel/hostname")).strip();
        Files.writeString(hostsFile, "127.0.0.1 localhost " + machine + "\n");
    }

    String jvmFlag() {
        return "-Djdk.net.hosts.file=" + hostsFile;
    }

    String register(String name) throws IOException {
        String address = subnet + (addresses.size() + 1);
        assertThat(addresses.put(name, address))
                .as("an earlier address of " + name)
                .isNull();
        Files.writeString(hostsFile, address + " " + name + "\n", StandardOpenOption.APPEND);
        return address;
    }

    String addressOf(String name) {
        return requireNonNull(addresses.get(name), name);
    }
}
