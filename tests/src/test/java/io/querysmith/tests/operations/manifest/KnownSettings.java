package io.querysmith.tests.operations.manifest;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.runtime.annotations.ConfigPhase;
import io.quarkus.runtime.annotations.ConfigRoot;
import io.querysmith.platform.Service;
import io.querysmith.tests.Checkout;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.ConfigMappings;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.kafka.clients.consumer.ConsumerConfig;

/** The environment variables that a built service reads when it starts, found in its jars. */
public record KnownSettings(Set<String> variables) {
    private static final Map<Service, KnownSettings> FOUND = new ConcurrentHashMap<>();
    private static final Pattern EXPRESSION = Pattern.compile("\\$\\{([A-Z][A-Z0-9_]*)");
    private static final Set<String> PROPERTY_FILES =
            Set.of("application.properties", "META-INF/microprofile-config.properties");

    /** Quarkus generates a class with this ending for each configuration interface that it fills. */
    private static final String GENERATED = "$$CMImpl.class";

    public static KnownSettings of(Service service) {
        return FOUND.computeIfAbsent(service, _ -> {
            try {
                return find(service);
            } catch (IOException | ClassNotFoundException e) {
                throw new IllegalStateException("Cannot read the jars of " + service.folder(), e);
            }
        });
    }

    private static KnownSettings find(Service service) throws IOException, ClassNotFoundException {
        Path application = Checkout.ROOT.resolve(service.folder()).resolve("target/quarkus-app");
        Set<String> variables = new TreeSet<>();
        // Quarkus hands whatever begins with "kafka." to the client.
        ConsumerConfig.configNames().forEach(name -> variables.add(variableOf("kafka." + name)));
        if (service == Service.TRAINER) {
            variables.add("DJL_CACHE_DIR");
        }
        try (var jars = new URLClassLoader(jarsIn(application), KnownSettings.class.getClassLoader())) {
            for (String name : configInterfaces(application)) {
                variables.addAll(variablesOf(jars.loadClass(name)));
            }
            for (String file : PROPERTY_FILES) {
                for (URL found : Collections.list(jars.findResources(file))) {
                    variables.addAll(expressionsIn(found));
                }
            }
        }
        return new KnownSettings(variables);
    }

    private static URL[] jarsIn(Path application) throws IOException {
        List<URL> jars = new ArrayList<>();
        try (Stream<Path> files = Files.walk(application)) {
            for (Path jar :
                    files.filter(file -> file.toString().endsWith(".jar")).toList()) {
                jars.add(jar.toUri().toURL());
            }
        }
        return jars.toArray(URL[]::new);
    }

    private static List<String> configInterfaces(Path application) throws IOException {
        try (var generated = new ZipFile(
                application.resolve("quarkus/generated-bytecode.jar").toFile())) {
            return generated.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.endsWith(GENERATED))
                    .map(name -> name.replace(GENERATED, "").replace('/', '.'))
                    .toList();
        }
    }

    /** A setting that is fixed in the build is accepted at the start, and ignored. */
    private static List<String> variablesOf(Class<?> type) {
        ConfigRoot root = type.getAnnotation(ConfigRoot.class);
        if (!type.isAnnotationPresent(ConfigMapping.class) || (root != null && root.phase() != ConfigPhase.RUN_TIME)) {
            return List.of();
        }
        return ConfigMappings.getProperties(ConfigMappings.ConfigClass.configClass(type)).keySet().stream()
                .map(KnownSettings::variableOf)
                .toList();
    }

    private static List<String> expressionsIn(URL properties) throws IOException {
        try (InputStream text = properties.openStream()) {
            return EXPRESSION
                    .matcher(new String(text.readAllBytes(), UTF_8))
                    .results()
                    .map(found -> found.group(1))
                    .toList();
        }
    }

    private static String variableOf(String property) {
        return property.replaceAll("\\W", "_").toUpperCase(Locale.ROOT);
    }
}
