package io.querysmith.platform.supervisor;

import io.querysmith.platform.Installation;
import io.querysmith.platform.PlatformException;
import io.querysmith.platform.Service;
import io.querysmith.platform.home.Home;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The platform's own set of the jars, so that rebuilding the checkout changes nothing under a running JVM. */
record Snapshot(Home home) {

    private static final String RUNNER = "quarkus-run.jar";

    Path jar(Service service) {
        return jarsOf(service).resolve(RUNNER);
    }

    Path jarsOf(Service service) {
        return folder().resolve(service.folder());
    }

    Path platformJars() {
        return folder().resolve("platform");
    }

    /** Hard links will do here, because Quarkus replaces its output files and never rewrites them. */
    void takeServices(Installation installation) throws IOException {
        for (Service service : Service.values()) {
            Path application = installation.applicationOf(service);
            if (!Files.exists(application.resolve(RUNNER))) {
                throw new PlatformException(
                        application.resolve(RUNNER) + " is missing. " + installation.adviceOnMissingJars());
            }
            mirror(application, jarsOf(service), Snapshot::link);
        }
    }

    /** Copies this JVM's class path, on which the supervisor and Kafka run, and returns that of the copy. */
    String takeClassPath() throws IOException {
        List<String> entries = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(Pattern.quote(File.pathSeparator), -1)) {
            Path source = Path.of(entry);
            if (!entry.isEmpty() && Files.exists(source)) {
                Path copy = platformJars().resolve(entries.size() + "-" + source.getFileName());
                mirror(source, copy, Snapshot::copy);
                // Relative to the JVMs' working folder, which keeps their command lines short.
                entries.add(home.root().relativize(copy).toString());
            }
        }
        return String.join(File.pathSeparator, entries);
    }

    private Path folder() {
        return home.live().resolve("jars");
    }

    private interface Transfer {
        void apply(Path source, Path target) throws IOException;
    }

    private static void mirror(Path source, Path target, Transfer transfer) throws IOException {
        try (Stream<Path> tree = Files.walk(source)) {
            for (Path file : tree.filter(Files::isRegularFile).toList()) {
                Path copy = target.resolve(source.relativize(file));
                Files.createDirectories(copy.getParent());
                transfer.apply(file, copy);
            }
        }
    }

    private static void link(Path source, Path target) throws IOException {
        try {
            Files.createLink(target, source);
        } catch (FileSystemException onAnotherFileSystem) {
            copy(source, target);
        }
    }

    /** A cache of classes knows a jar by its time. */
    private static void copy(Path source, Path target) throws IOException {
        Files.copy(source, target, StandardCopyOption.COPY_ATTRIBUTES);
    }
}
