package io.querysmith.tests.operations;

import static io.querysmith.tests.operations.OnceOnly.COLLECTED;
import static io.querysmith.tests.operations.OnceOnly.ON_DEV;
import static io.querysmith.tests.operations.OnceOnly.assertEverythingCountedOnce;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.querysmith.contracts.Ids;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.platform.process.ProcessStatus;
import io.querysmith.platform.process.Termination;
import io.querysmith.tests.CommandLine;
import io.querysmith.tests.SmallRun;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever happens to the local platform in the middle of a run, the run ends as if nothing had. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Order(1)
class FaultsTest {
    private static BreakablePlatform platform;
    private static RunOutcome undisturbed;

    private Traffic traffic;

    @BeforeAll
    static void runUndisturbed(@TempDir Path folder) throws Exception {
        platform = new BreakablePlatform();
        undisturbed = RunOutcome.undisturbed(platform.querysmith(), folder);
    }

    @AfterAll
    static void stopPlatform() throws Exception {
        platform.close();
    }

    @BeforeEach
    void watchAHealthyPlatform() throws IOException {
        platform.awaitAllRunning();
        traffic = platform.watchTopics();
    }

    @AfterEach
    void stopWatching() {
        traffic.close();
    }

    @Test
    void everyProcessIsKilledInTurn() throws Exception {
        assertThat(undisturbed.verdict()).startsWith("Training helped");
        List<ProcessStatus> before = platform.status().processes();
        RunOutcome.Pending run = platform.startRun();

        traffic.awaitRecords(Topic.SEARCH_HITS, 1);
        platform.killOutright("rollout-service");
        traffic.awaitRecords(Topic.TRAJECTORIES, COLLECTED / 3);
        platform.killOutright("search-service");
        traffic.awaitRecords(Topic.TRAJECTORIES, COLLECTED * 2 / 3);
        platform.killOutright("scoring-service");
        traffic.awaitRecords(Topic.SCORED_TRAJECTORIES, COLLECTED - 10);
        platform.killOutright("dataset-service");
        traffic.awaitStep(25);
        platform.killOutright("trainer-service");
        traffic.awaitStep(70);
        platform.killOutright("postgres");
        traffic.awaitStep(110);
        platform.killOutright("kafka");
        traffic.awaitRecords(Topic.CHECKPOINTS, 1);
        platform.killOutright("gateway");
        traffic.awaitRecords(Topic.SCORED_TRAJECTORIES, COLLECTED + ON_DEV / 2);
        platform.killOutright("eval-service");
        assertThat(traffic.events(RunEvent.Ended.class)).isEmpty();

        assertThat(RunOutcome.of(run)).isEqualTo(undisturbed);
        assertEverythingCountedOnce(traffic);
        assertThat(OnceOnly.resumptions(traffic)).isNotEmpty();
        assertThat(traffic.on(Topic.DEAD_LETTERS)).isEmpty();
        assertThat(platform.status().processes())
                .hasSize(9)
                .extracting(ProcessStatus::pid)
                .doesNotContainAnyElementsOf(
                        before.stream().map(ProcessStatus::pid).toList());
    }

    @Test
    void recordsComeTwiceAndOutOfOrder() throws Exception {
        for (String service : List.of("rollout-service", "scoring-service", "dataset-service", "eval-service")) {
            Signals.freeze(platform.process(service).pid());
        }
        RunOutcome.Pending run = platform.startRun();

        shuffleAndThaw(Topic.QUESTIONS, COLLECTED, "rollout-service");
        shuffleAndThaw(Topic.TRAJECTORIES, COLLECTED, "scoring-service");
        Signals.freeze(platform.process("trainer-service").pid());
        shuffleAndThaw(Topic.SCORED_TRAJECTORIES, COLLECTED, "dataset-service");
        shuffleAndThaw(Topic.TRAINING_SAMPLES, SmallRun.TRAIN, "trainer-service");
        traffic.awaitStep(1);
        traffic.sendAgain(1, Topic.all());
        shuffleAndThaw(Topic.SCORED_TRAJECTORIES, COLLECTED + ON_DEV, "eval-service");
        traffic.awaitRecords(Topic.EVALUATIONS, 1);
        traffic.sendAgain(1, Topic.all());

        assertThat(RunOutcome.of(run)).isEqualTo(undisturbed);
        assertEverythingCountedOnce(traffic);
        assertThat(traffic.on(Topic.DEAD_LETTERS)).isEmpty();
    }

    /** The poison goes first, so a partition that it blocked would hold up the run. */
    @Test
    void poisonBlocksNoPartitionAndAStopInMidTrainingCostsNoStep() throws Exception {
        List<TopicPartition> poisoned =
                traffic.sendToEveryPartition("{\"schema_version\": 1, \"id\": [".getBytes(UTF_8));
        RunOutcome.Pending run = platform.startRun();
        traffic.awaitStep(1);
        traffic.awaitThat(
                "a dead letter for each partition",
                () -> traffic.on(Topic.DEAD_LETTERS).stream()
                        .map(letter -> new TopicPartition(letter.topic(), letter.partition()))
                        .toList()
                        .containsAll(poisoned));
        String runId = traffic.runId();
        int stepsSeen = traffic.lastStep();

        // As the supervisor would in a moment, but before the training has had the time to end.
        ProcessHandle.of(platform.process("trainer-service").pid())
                .orElseThrow()
                .destroy();
        run.command().process().destroyForcibly();
        List<ProcessHandle> processes = platform.status().processes().stream()
                .flatMap(process -> Stream.ofNullable(process.pid()))
                .flatMap(pid -> ProcessHandle.of(pid).stream())
                .toList();
        platform.querysmith().run("down").succeeded();
        assertThat(processes).noneMatch(Termination::isRunning);
        CommandLine.Running following = platform.querysmith().start("runs", "follow", runId);
        await("the command starts the platform that it needs")
                .atMost(Traffic.PATIENCE)
                .ignoreExceptions()
                .until(() -> platform.status() != null);
        platform.querysmith().run("up").succeeded();

        String followed = following.finish().succeeded().err();
        platform.querysmith().run("runs", "export", runId, "--out", run.out()).succeeded();
        assertThat(RunOutcome.in(run.out())).isEqualTo(undisturbed);
        int saved = lastNumberAfter(
                "has saved step ", Files.readString(platform.home().resolve("logs/trainer-service.log")));
        assertThat(saved).isGreaterThanOrEqualTo(stepsSeen);
        assertThat(lastNumberAfter("Going on from step ", followed)).isEqualTo(saved);
    }

    /** It goes first, so that the others show the platform to be sound afterwards. */
    @Order(1)
    @Test
    void aFullDiskFailsTheRunWithThatCauseAndDamagesNothing() throws Exception {
        assumeTrue(
                platform.disk().canBeFilled() || System.getenv("QUERYSMITH_REQUIRE_DATA") != null,
                "It needs Linux's user namespaces");
        assertThat(platform.disk().canBeFilled()).isTrue();
        Map<Path, String> stored = blobDigests();
        RunOutcome.Pending run = platform.startRun();
        traffic.awaitStep(1);

        long trainer = platform.process("trainer-service").pid();
        Signals.freeze(trainer);
        Path filler = platform.disk().fill();
        Signals.thaw(trainer);
        CommandLine.Result failed = run.command().finish();
        CommandLine.Result refused = platform.startRun().command().finish();
        Files.delete(filler);

        assertThat(List.of(failed, refused)).allSatisfy(result -> {
            assertThat(result.status()).as(result.err()).isOne();
            assertThat(result.err()).contains("The disk of", "is full");
        });
        assertThat(blobDigests()).containsAllEntriesOf(stored);
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void whatTheFirstVersionStoredIsWholeAfterAllThat() throws Exception {
        OldHome.assertWhole(platform.querysmith());
    }

    @ParameterizedTest
    @ValueSource(strings = {"kafka", "postgres"})
    void readinessFollows(String backend) throws Exception {
        ProcessHandle process =
                ProcessHandle.of(platform.process(backend).pid()).orElseThrow();
        List<Long> family = Stream.concat(Stream.of(process), process.descendants())
                .map(ProcessHandle::pid)
                .toList();
        int port = platform.process("eval-service").port();
        for (long pid : family) {
            Signals.freeze(pid);
        }
        try {
            await().atMost(Traffic.PATIENCE).until(() -> health(port, "ready") == 503);
            assertThat(health(port, "live")).isEqualTo(200);
        } finally {
            for (long pid : family) {
                Signals.thaw(pid);
            }
        }
        await().atMost(Traffic.PATIENCE).until(() -> health(port, "ready") == 200);
    }

    private static int health(int port, String kind) throws IOException {
        var probe = (HttpURLConnection) URI.create("http://127.0.0.1:" + port + "/q/health/" + kind)
                .toURL()
                .openConnection(Proxy.NO_PROXY);
        probe.setReadTimeout(5000);
        try {
            return probe.getResponseCode();
        } catch (SocketTimeoutException _) {
            // To Kubernetes, a probe that gets no answer has failed.
            return 503;
        }
    }

    private void shuffleAndThaw(Topic<?> topic, int records, String reader) throws Exception {
        traffic.awaitRecords(topic, records);
        traffic.shuffle(topic);
        Signals.thaw(platform.process(reader).pid());
    }

    private static int lastNumberAfter(String words, String text) {
        assertThat(text).contains(words);
        return Integer.parseInt(Pattern.compile(words + "(\\d+)")
                .matcher(text)
                .results()
                .toList()
                .getLast()
                .group(1));
    }

    private Map<Path, String> blobDigests() throws IOException {
        Map<Path, String> digests = new HashMap<>();
        try (Stream<Path> files = Files.walk(platform.home().resolve("blobs"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                digests.put(file, HexFormat.of().formatHex(Ids.sha256().digest(Files.readAllBytes(file))));
            }
        }
        return digests;
    }
}
