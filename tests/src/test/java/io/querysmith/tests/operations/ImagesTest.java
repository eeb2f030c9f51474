package io.querysmith.tests.operations;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.platform.Service;
import io.querysmith.platform.home.Home;
import io.querysmith.platform.process.JavaCommand;
import io.querysmith.tests.Checkout;
import io.querysmith.tests.operations.manifest.Commands;
import io.querysmith.tests.operations.manifest.Image;
import io.querysmith.tests.operations.manifest.KnownSettings;
import io.querysmith.tests.operations.manifest.Manifests;
import io.querysmith.tests.operations.manifest.Trees;
import io.querysmith.tests.operations.manifest.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What can be known of the images and the Compose file without an engine. */
class ImagesTest {
    /** A laptop's ten processes share its memory and start often. A container has its own, and runs for long. */
    private static final Pattern FOR_A_LAPTOP =
            Pattern.compile("-Dquerysmith.*|-Xmx.*|-XX:(MaxRAMPercentage|TieredStopAtLevel).*");

    @ParameterizedTest
    @EnumSource
    void theEntryPointGivesJavaTheLocalPlatformsFlagsAndVariables(Service service, @TempDir Path root)
            throws IOException {
        Path java = Files.createDirectories(root.resolve("jdk/bin")).resolve("java");
        Files.writeString(java, "#!/bin/sh\nenv\nprintf '%s\\n' \"$@\"\n");
        Files.setPosixFilePermissions(java, PosixFilePermissions.fromString("rwx------"));
        ProcessBuilder entryPoint = Image.of(service).unpackIn(root);
        entryPoint.environment().put("JAVA_HOME", root.resolve("jdk").toString());
        entryPoint.environment().put("JAVA_OPTS", "-Xmx1g -Da=b");

        List<String> given = Commands.output(entryPoint, "").lines().toList();

        Stream<String> flags = JavaCommand.of(new Home(root), service.jvmFlags()).command().stream()
                .skip(1)
                .filter(FOR_A_LAPTOP.asMatchPredicate().negate());
        Stream<String> variables = service.defaultEnvironment().entrySet().stream()
                .filter(variable -> !variable.getKey().startsWith("QUERYSMITH_"))
                .map(variable -> variable.getKey() + "=" + variable.getValue());
        assertThat(given)
                .containsAll(Stream.concat(flags, variables).toList())
                .containsSequence("-Xmx1g", "-Da=b", "-jar");
        assertThat(Path.of(given.getLast())).isRegularFile();
    }

    @ParameterizedTest
    @EnumSource
    void theManifestsAndComposeNameTheSameImageAndItsUser(Service service) throws IOException {
        Workload workload = Manifests.of("cpu").workload(service);
        JsonNode user = workload.pod().get("securityContext");
        JsonNode composed = composed(service);

        assertThat(workload.container().get("image").asText())
                .isEqualTo("querysmith/" + service.folder() + ":" + inPom("pom.xml", "version"))
                .isEqualTo(composed.get("image").asText());
        assertThat(Image.of(service).user()).isEqualTo(user.get("runAsUser") + ":" + user.get("runAsGroup"));
        assertThat(composed.at("/build/args/SERVICE").asText()).isEqualTo(service.folder());
        assertThat(Checkout.ROOT.resolve(
                        "infra/compose",
                        composed.at("/build/context").asText(),
                        composed.at("/build/dockerfile").asText()))
                .isRegularFile();
    }

    @ParameterizedTest
    @EnumSource
    void composeSetsOnlyWhatAServiceReads(Service service) throws IOException {
        Map<String, String> environment = Trees.strings(composed(service).get("environment"));

        assertThat(KnownSettings.of(service).variables()).containsAll(environment.keySet());
        assertThat(environment.containsKey("QUARKUS_DATASOURCE_JDBC_URL")).isEqualTo(service.hasDatabase());
        assertThat(Trees.texts(composed(service).get("volumes")))
                .contains("blobs:" + environment.get("QUERYSMITH_BLOBS_FOLDER"));
    }

    @Test
    void theCudaImageHasTheEnginesLibtorchAndThisVersionsTrainer() throws IOException {
        String libtorch = inPom("libs/engine/pom.xml", "libtorch.version");
        String version = inPom("pom.xml", "version");
        String image = "querysmith/trainer-service-cuda:" + version;

        assertThat(Checkout.ROOT.resolve("infra/images/trainer-cuda.Dockerfile"))
                .content()
                .contains(
                        "FROM pytorch/pytorch:" + libtorch + "-",
                        "PYTORCH_VERSION=" + libtorch + "\n",
                        "FROM querysmith/trainer-service:" + version + " ");
        assertThat(Checkout.ROOT.resolve("infra/images/build")).content().contains("version=" + version + "\n");
        assertThat(Checkout.ROOT.resolve("infra/compose/compose.gpu.yaml"))
                .content()
                .contains(image);
        assertThat(Manifests.of("gpu")
                        .workload(Service.TRAINER)
                        .container()
                        .get("image")
                        .asText())
                .isEqualTo(image);
    }

    private static JsonNode composed(Service service) throws IOException {
        return Trees.read("infra/compose/compose.yaml").get("services").get(service.folder());
    }

    private static String inPom(String pom, String element) throws IOException {
        return Pattern.compile("<" + element + ">(.+?)<")
                .matcher(Files.readString(Checkout.ROOT.resolve(pom)))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }
}
