package io.querysmith.engine.hub;

import static io.querysmith.engine.hub.StandInHub.MODEL;
import static io.querysmith.engine.hub.StandInHub.WEIGHTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.querysmith.engine.ModelException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelFoldersTest {
    private final StandInHub hub = new StandInHub();

    @TempDir
    Path home;

    @AfterEach
    void stopHub() {
        hub.close();
    }

    @Test
    void aModelIsDownloadedWithProgressFromOneCommit() {
        Map<String, Double> shares = new HashMap<>();

        Path folder = folders(home, hub.endpoint())
                .find(new ModelName(MODEL), (file, done, total) -> shares.put(file, (double) done / total));

        hub.files.forEach((name, content) -> assertThat(folder.resolve(name)).hasContent(content));
        assertThat(shares)
                .containsOnlyKeys(hub.files.keySet())
                .allSatisfy((file, share) -> assertThat(share).isOne());
        assertThat(hub.hubRequests.stream().skip(1))
                .allMatch(request -> request.path().contains(StandInHub.COMMIT));
    }

    @Test
    void aCachedModelNeedsNoNetwork() {
        Path folder = find(MODEL);
        hub.hubRequests.clear();

        assertThat(find(MODEL)).isEqualTo(folder);
        assertThat(hub.hubRequests).isEmpty();
    }

    @Test
    void theUsersOwnFolderComesFirst() throws IOException {
        Path own = Files.createDirectories(home.resolve("models").resolve(MODEL));

        assertThat(find(MODEL)).isEqualTo(own);
        assertThat(hub.hubRequests).isEmpty();
    }

    @Test
    void theTokenGoesToTheHubAndNotToTheServerItRedirectsTo() {
        find(MODEL);

        assertThat(hub.hubRequests).map(StandInHub.Request::authorization).containsOnly("Bearer made-up");
        assertThat(hub.storageRequests).map(StandInHub.Request::authorization).containsOnlyNulls();
    }

    @Test
    void aDownloadThatKeepsBreakingIsReportedAndLaterResumed() {
        hub.bytesPerConnection = 1500;

        assertThatThrownBy(() -> find(MODEL))
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContainingAll(MODEL, "the download resumes");

        assertThat(find(MODEL).resolve(WEIGHTS)).hasContent(hub.files.get(WEIGHTS));
        assertThat(weightRequests())
                .map(StandInHub.Request::range)
                .containsExactly(null, "bytes=1500-", "bytes=3000-", "bytes=4500-", "bytes=6000-");
    }

    @Test
    void aServerThatIgnoresRangesRestartsTheFile() {
        hub.bytesPerConnection = 1500;
        hub.honoursRanges = false;
        assertThatThrownBy(() -> find(MODEL)).isInstanceOf(UncheckedIOException.class);
        hub.bytesPerConnection = Integer.MAX_VALUE;

        assertThat(find(MODEL).resolve(WEIGHTS)).hasContent(hub.files.get(WEIGHTS));
    }

    @Test
    void aFileWithTheWrongChecksumIsNeverCached() {
        hub.corrupts = true;
        assertThatThrownBy(() -> find(MODEL)).hasMessageContaining("wrong checksum");
        hub.corrupts = false;

        assertThat(find(MODEL).resolve(WEIGHTS)).hasContent(hub.files.get(WEIGHTS));
    }

    @Test
    void anUnknownModelIsNamedWithTheRemedy() {
        assertThatThrownBy(() -> find("team/typo"))
                .isInstanceOf(ModelException.class)
                .hasMessageContainingAll("Unknown model 'team/typo'", "Check the name", "HF_TOKEN");
    }

    @Test
    void anUnsupportedModelIsRefusedBeforeItsWeightsAreFetched() {
        hub.files.put("config.json", "{\"model_type\": \"mamba\"}");

        assertThatThrownBy(() -> find(MODEL)).isInstanceOf(ModelException.class).hasMessageContaining("'mamba'");
        assertThat(hub.storageRequests).isEmpty();
    }

    @Test
    void shardsAndOptionalFilesAreDownloadedAndNothingElse() {
        Map<String, String> optional = Map.of(
                "generation_config.json", "{}",
                "preprocessor_config.json", "{ }",
                "tokenizer_config.json", "{  }",
                "chat_template.jinja", "",
                "additional_chat_templates/tool_use.jinja", "tools");
        shard("one.safetensors", "two.safetensors");
        hub.files.putAll(optional);
        hub.files.putAll(Map.of("one.safetensors", "1", "two.safetensors", "2", "pytorch_model.bin", "pickle"));

        Path folder = find(MODEL);
        hub.hubRequests.clear();

        optional.forEach((name, content) -> assertThat(folder.resolve(name)).hasContent(content));
        assertThat(folder.resolve("two.safetensors")).hasContent("2");
        assertThat(folder.resolve("pytorch_model.bin")).doesNotExist();
        assertThat(find(MODEL)).isEqualTo(folder);
        assertThat(hub.hubRequests).isEmpty();
    }

    @Test
    void aMissingShardIsNamedAndTheOthersAreKept() {
        shard("one.safetensors", "two.safetensors");
        hub.files.put("one.safetensors", "1");
        assertThatThrownBy(() -> find(MODEL))
                .isInstanceOf(ModelException.class)
                .hasMessageContaining("has no two.safetensors");
        hub.files.put("two.safetensors", "2");
        hub.hubRequests.clear();

        assertThat(find(MODEL).resolve("two.safetensors")).hasContent("2");
        assertThat(hub.hubRequests).noneMatch(request -> request.path().endsWith("one.safetensors"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"../outside.safetensors", "a?b.safetensors", "weights.bin"})
    void anIndexCanNameOnlySafetensorsBesideIt(String name) {
        shard(name, name);

        assertThatThrownBy(() -> find(MODEL)).isInstanceOf(ModelException.class).hasMessageContaining(name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"pytorch_model.bin", "pytorch_model.bin.index.json"})
    void pickledWeightsAreRefusedByNameAndNeverFetched(String name) {
        hub.files.remove(WEIGHTS);
        hub.files.put(name, "pickle");

        assertThatThrownBy(() -> find(MODEL))
                .isInstanceOf(ModelException.class)
                .hasMessageContainingAll("pickled", name);
        assertThat(hub.hubRequests)
                .noneMatch(request ->
                        request.method().equals("GET") && request.path().endsWith(name));
    }

    @Test
    void aModelWithoutSafetensorsIsRefused() {
        hub.files.remove(WEIGHTS);

        assertThatThrownBy(() -> find(MODEL))
                .isInstanceOf(ModelException.class)
                .hasMessageContaining("has no " + WEIGHTS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "..", "../outside", "team/..", "/absolute", "a/b/c", "a\\b", ".cache", "a--b", "a?b", "a b"})
    void aNameCannotLeaveItsFolder(String name) {
        assertThatThrownBy(() -> new ModelName(name))
                .isInstanceOf(ModelException.class)
                .hasMessageContaining("not a model name");
    }

    @Test
    void threadsAndAnotherProcessShareOneDownload() throws IOException {
        Process other = new ProcessBuilder(
                        ProcessHandle.current().info().command().orElseThrow(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        OtherProcess.class.getName(),
                        home.toString(),
                        hub.endpoint().toString())
                .start();
        assertThat(other.inputReader().readLine())
                .as("the other process is in mid-download")
                .isEqualTo(WEIGHTS);

        Executor threads = task -> Thread.ofPlatform().start(task);
        var first = CompletableFuture.supplyAsync(() -> find(MODEL), threads);
        var second = CompletableFuture.supplyAsync(() -> find(MODEL), threads);
        await().during(Duration.ofMillis(300)).until(() -> !first.isDone() && !second.isDone());
        other.getOutputStream().close();

        assertThat(first.join().resolve(WEIGHTS)).hasContent(hub.files.get(WEIGHTS));
        assertThat(second.join()).isEqualTo(first.join());
        assertThat(other.onExit().join().exitValue()).isZero();
        assertThat(weightRequests()).hasSize(1);
    }

    /** Pauses in its download of the weights until its input closes. */
    static final class OtherProcess {
        static void main(String[] arguments) {
            folders(Path.of(arguments[0]), URI.create(arguments[1])).find(new ModelName(MODEL), (file, done, total) -> {
                if (file.equals(WEIGHTS)) {
                    IO.println(file);
                    IO.readln();
                }
            });
        }
    }

    private void shard(String first, String second) {
        hub.files.remove(WEIGHTS);
        hub.files.put(
                WEIGHTS + ".index.json", "{\"weight_map\": {\"a\": \"%s\", \"b\": \"%s\"}}".formatted(first, second));
    }

    private Stream<StandInHub.Request> weightRequests() {
        return hub.storageRequests.stream().filter(request -> request.method().equals("GET"));
    }

    private Path find(String name) {
        return folders(home, hub.endpoint()).find(new ModelName(name), DownloadProgress.UNHEARD);
    }

    private static ModelFolders folders(Path home, URI endpoint) {
        return new ModelFolders(
                home.resolve("models"), home.resolve("cache"), new Hub(endpoint, Optional.of("made-up")));
    }
}
