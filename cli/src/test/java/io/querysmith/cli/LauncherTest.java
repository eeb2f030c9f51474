package io.querysmith.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.querysmith.cli.Cli.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the real launcher in a toy checkout, where Java and Maven are scripts that record their calls. */
class LauncherTest {

    @TempDir
    private Path folder;

    private final Map<String, String> environment = new HashMap<>();
    private Path checkout;
    private Path launcher;

    @BeforeEach
    void makeCheckout() throws IOException {
        Path real = Path.of(System.getProperty("querysmith.checkout"));
        checkout = folder.resolve("my checkout");
        launcher = checkout.resolve("querysmith");
        PathUtils.copyDirectory(
                real.resolve("infra/launcher"),
                Files.createDirectories(checkout.resolve("infra/launcher")),
                StandardCopyOption.COPY_ATTRIBUTES);
        Files.copy(real.resolve("querysmith"), launcher, StandardCopyOption.COPY_ATTRIBUTES);
        write(checkout.resolve("cli/src/main/Source.java"), "one");

        installJdk("17.0.2");
        installJdk("25.0.1");
        installMaven("echo noise; sleep 0.2; mkdir -p cli/target; touch cli/target/cli.jar");
        environment.put("JAVA_HOME", folder.resolve("jdks/17.0.2").toString());
        environment.put("QUERYSMITH_JDK_FOLDERS", folder.resolve("jdks").toString());
        environment.put("PATH", folder.resolve("bin") + ":" + folder.resolve("jdks/17.0.2/bin") + ":/usr/bin:/bin");
    }

    @Test
    void itFindsJdk25AndPassesArgumentsOnThroughALink() throws Exception {
        launcher = Files.createSymbolicLink(folder.resolve("bin/qs"), Path.of("../my checkout/querysmith"));

        Outcome outcome = launch();

        assertThat(outcome.out()).startsWith("25.0.1\n").endsWith("io.querysmith.cli.Main\nsearch\ntwo words\n");
        assertThat(outcome.err()).hasLineCount(1).startsWith("Building");
    }

    @Test
    void withoutJdk25ItSaysSoOnce() throws Exception {
        PathUtils.deleteDirectory(folder.resolve("jdks/25.0.1"));

        Outcome outcome = launch();

        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.err()).hasLineCount(1).contains("JDK 25", "JAVA_HOME");
    }

    @Test
    void itBuildsOnlyWhenASourceWasEditedOrRemoved() throws Exception {
        launch();
        write(checkout.resolve("cli/src/test/Test.java"), "no part of a jar");
        assertThat(launch().err()).isEmpty();

        write(checkout.resolve("cli/src/main/Source.java"), "two");
        launch();
        Files.delete(checkout.resolve("cli/src/main/Source.java"));
        launch();

        assertThat(builds()).hasSize(3).allMatch(arguments -> arguments.contains("-Dquick"));
    }

    @Test
    void noBuildUsesTheJarsAsTheyAre() throws Exception {
        write(checkout.resolve("cli/target/cli.jar"), "stale");
        environment.put("QUERYSMITH_NO_BUILD", "1");

        assertThat(launch().status()).isZero();
        assertThat(folder.resolve("builds")).doesNotExist();
    }

    @Test
    void twoLaunchersAtOnceBuildOnce() throws Exception {
        Process other = start("other", "status");

        assertThat(launch().status()).isZero();
        assertThat(other.waitFor()).isZero();
        assertThat(builds()).hasSize(1);
    }

    @Test
    void aFailedBuildShowsItsLogAndIsTriedAgain() throws Exception {
        installMaven("echo cannot find symbol; exit 1");

        Outcome outcome = launch();
        launch();

        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err()).contains("cannot find symbol", "the build failed");
        assertThat(builds()).hasSize(2);
    }

    @Test
    void aDeviceNarrowsTheTestsToTheEngineAndReachesThem() throws Exception {
        installMaven("echo \"on $QUERYSMITH_DEVICE\"");

        assertThat(launch("test", "--device", "cuda:0,cuda:1").out()).isEqualTo("on cuda:0,cuda:1\n");
        Outcome unknown = launch("test", "--device=tpu");

        assertThat(unknown.status()).isEqualTo(2);
        assertThat(unknown.err()).contains("'--device=tpu'", "cuda:N");
        assertThat(builds()).singleElement().asString().contains("--projects libs/engine");
    }

    @Test
    void aFailedLintOrBuildFailsTheTests() throws Exception {
        write(checkout.resolve("infra/launcher/lint"), "#!/bin/sh\nexit 1\n");
        assertThat(launch("test").status()).isOne();

        write(checkout.resolve("infra/launcher/lint"), "#!/bin/sh\n");
        assertThat(launch("test").status()).isZero();

        installMaven("case \"$*\" in *package*) exit 1;; esac");
        assertThat(launch("test").status()).isOne();
    }

    @ParameterizedTest
    @CsvSource({"tempDir=surefire-tests, 4", "tempDir=surefire-operations, 3", "--projects !tests, 4"})
    void aFailureInAnyPartOfTheTestsFailsThem(String part, int calls) throws Exception {
        write(checkout.resolve("infra/launcher/lint"), "#!/bin/sh\n");
        installMaven("case \"$*\" in *'" + part + "'*) exit 1;; esac");

        assertThat(launch("test").status()).isOne();
        assertThat(builds()).hasSize(calls);
    }

    private Outcome launch() throws IOException, InterruptedException {
        return launch("search", "two words");
    }

    private Outcome launch(String... arguments) throws IOException, InterruptedException {
        int status = start("launch", arguments).waitFor();
        return new Outcome(
                status, Files.readString(folder.resolve("launch.out")), Files.readString(folder.resolve("launch.err")));
    }

    private Process start(String name, String... arguments) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(Stream.of(launcher.toString()), Stream.of(arguments))
                        .toList())
                .redirectOutput(folder.resolve(name + ".out").toFile())
                .redirectError(folder.resolve(name + ".err").toFile());
        builder.environment().clear();
        builder.environment().putAll(environment);
        return builder.start();
    }

    private List<String> builds() throws IOException {
        return Files.readAllLines(folder.resolve("builds"));
    }

    private void installJdk(String version) throws IOException {
        Path jdk = folder.resolve("jdks").resolve(version);
        write(jdk.resolve("release"), "JAVA_VERSION=\"" + version + "\"\n");
        write(jdk.resolve("bin/javac"), "");
        write(jdk.resolve("bin/java"), "#!/bin/sh\nprintf '%s\\n' " + version + " \"$@\"\n");
    }

    private void installMaven(String script) throws IOException {
        write(folder.resolve("bin/mvn"), "#!/bin/sh\necho \"$*\" >>../builds\n" + script + "\n");
    }

    private static void write(Path file, String content) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, content);
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
    }
}
