package io.querysmith.platform;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** A real process in the place of a Quarkus service, which is built only later in the reactor. */
public final class StandInService {

    static final String CRASH = "STAND_IN_CRASH";

    private StandInService() {}

    /** Writes its environment to its log, and answers every request with 200. */
    public static void main(String[] arguments) throws IOException {
        if (System.getenv(CRASH) != null) {
            System.exit(3);
        }
        System.getenv().keySet().stream()
                .filter(name -> name.matches("(QUARKUS|QUERYSMITH|KAFKA|MALLOC|STAND_IN)_.*"))
                .forEach(name -> System.out.writeBytes((name + "=" + System.getenv(name) + "\n").getBytes(UTF_8)));
        System.out.flush();
        var address = new InetSocketAddress(
                System.getenv("QUARKUS_HTTP_HOST"), Integer.parseInt(System.getenv("QUARKUS_HTTP_PORT")));
        HttpServer.create(address, 0, "/", exchange -> {
                    exchange.sendResponseHeaders(200, -1);
                    exchange.close();
                })
                .start();
    }

    static void install(Path checkout) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().put(Attributes.Name.MAIN_CLASS, StandInService.class.getName());
        String classFile = StandInService.class.getName().replace('.', '/') + ".class";
        for (Service service : Service.values()) {
            Path folder = Files.createDirectories(checkout.resolve(service.folder() + "/target/quarkus-app"));
            try (var jar = new JarOutputStream(Files.newOutputStream(folder.resolve("quarkus-run.jar")), manifest);
                    var code = ClassLoader.getSystemResourceAsStream(classFile)) {
                jar.putNextEntry(new JarEntry(classFile));
                code.transferTo(jar);
            }
        }
    }
}
