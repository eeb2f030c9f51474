package io.querysmith.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.querysmith.contracts.topic.Topic;
import io.querysmith.platform.backup.Backup;
import io.querysmith.platform.process.Ports;
import io.querysmith.platform.process.ProcessState;
import io.querysmith.platform.process.ProcessStatus;
import io.querysmith.platform.process.Termination;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.file.PathUtils;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** These tests share one home, and each finds its platform up. */
class RunningPlatformTest {

    private static TestPlatform local;
    private PlatformStatus status;

    @BeforeAll
    static void makeHome(@TempDir Path folder) throws Exception {
        local = new TestPlatform(folder);
        local.environment.put("STAND_IN_SETTING", "passed on");
    }

    @BeforeEach
    void up() throws Exception {
        status = local.up();
    }

    @AfterAll
    static void stoppingLeavesNoProcess() throws Exception {
        List<ProcessHandle> processes = local.everyProcess();

        local.remove();

        assertThat(processes).hasSizeGreaterThan(10).noneMatch(Termination::isRunning);
        assertThat(local.platform.status()).isEmpty();
    }

    @Test
    void aHomeIsNotSavedWhileItsPlatformRuns(@TempDir Path folder) {
        assertThatThrownBy(() -> Backup.save(local.home, folder.resolve("backup")))
                .hasMessageContaining("querysmith down");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aSecondStartJoinsThePlatformThatRuns() throws Exception {
        assertThat(local.up()).isEqualTo(status);
    }

    @Test
    void everyTopicExistsWithThreePartitions() throws Exception {
        List<String> names = Topic.all().stream().map(Topic::name).toList();
        try (Admin admin = Admin.create(kafka())) {
            assertThat(admin.describeTopics(names).allTopicNames().get().values())
                    .hasSameSizeAs(names)
                    .allMatch(topic -> topic.partitions().size() == 3);
        }
    }

    @Test
    void theDatabaseIsDurableAndWantsItsPassword() throws Exception {
        assertThat(local.sql("show fsync")).isEqualTo("on");
        assertThat(local.sql("show synchronous_commit")).isEqualTo("on");
        assertThatThrownBy(() -> local.connect("wrong")).hasMessageContaining("password authentication failed");
    }

    @Test
    void eachServiceIsGivenWhatItNeedsAndNoMore() throws Exception {
        String trainerPort = local.environmentOf(Service.TRAINER).get("QUARKUS_HTTP_PORT");
        String rolloutPort = local.environmentOf(Service.ROLLOUT).get("QUARKUS_HTTP_PORT");

        assertThat(local.environmentOf(Service.GATEWAY))
                .containsEntry("QUERYSMITH_ROLLOUT_URL", "http://127.0.0.1:" + rolloutPort + "/v1")
                .containsEntry("QUERYSMITH_BOOTSTRAP_KEY", status.apiKey())
                .containsEntry("QUERYSMITH_TRAINER_URL", "http://127.0.0.1:" + trainerPort + "/v1")
                .containsEntry("QUARKUS_HTTP_HOST", "127.0.0.1")
                .containsEntry("STAND_IN_SETTING", "passed on");
        assertThat(local.environmentOf(Service.ROLLOUT))
                .containsEntry("QUERYSMITH_SAMPLER_URL", "http://127.0.0.1:" + trainerPort + "/v1");
        assertThat(local.environmentOf(Service.SEARCH))
                .containsEntry("KAFKA_BOOTSTRAP_SERVERS", status.kafka())
                .doesNotContainKeys("QUERYSMITH_BOOTSTRAP_KEY", "QUARKUS_DATASOURCE_PASSWORD");
    }

    @Test
    void onlyItsOwnerCanReadTheKey() throws Exception {
        Path file = local.home.root().resolve("secrets/api-key");

        assertThat(file).content().startsWith("qs_").contains(status.apiKey());
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
    }

    @Test
    void killedProcessesComeBackOnTheirPortsWithTheirDataEvenDuringARebuild() throws Exception {
        store("killed", Topic.QUERIES);
        PathUtils.deleteDirectory(local.checkout);
        List<ProcessStatus> victims =
                List.of(local.process("kafka"), local.process("postgres"), local.process("gateway"));

        victims.forEach(victim -> ProcessHandle.of(victim.pid()).orElseThrow().destroyForcibly());

        for (ProcessStatus victim : victims) {
            await().atMost(Duration.ofMinutes(2))
                    .until(
                            () -> local.process(victim.name()),
                            now -> now.state() == ProcessState.RUNNING
                                    && !victim.pid().equals(now.pid()));
        }
        StandInService.install(local.checkout);
        assertThat(Ports.isListening(local.port)).isTrue();
        assertStored("killed", Topic.QUERIES);
    }

    @Test
    void aKilledSupervisorsProcessesAreStoppedAndTheirStateSurvives() throws Exception {
        store("restarted", Topic.QUESTIONS);
        String apiKey = status.apiKey();
        List<ProcessHandle> processes = local.everyProcess();
        local.supervisor().destroyForcibly();
        await().until(() -> local.platform.status().isEmpty());
        assertThat(local.platform.processes()).hasSize(9);

        assertThat(local.platform.stop()).isTrue();

        assertThat(processes).noneMatch(Termination::isRunning);
        status = local.up();
        assertThat(status.apiKey()).isEqualTo(apiKey);
        assertStored("restarted", Topic.QUESTIONS);
    }

    private void store(String table, Topic<?> topic) throws Exception {
        local.sql("create table " + table + " as select 'kept'; select 1");
        try (var producer = new KafkaProducer<>(kafka(), new StringSerializer(), new StringSerializer())) {
            producer.send(new ProducerRecord<>(topic.name(), 0, "key", "kept")).get();
        }
    }

    private void assertStored(String table, Topic<?> topic) throws Exception {
        assertThat(local.sql("select * from " + table)).isEqualTo("kept");
        var partition = new TopicPartition(topic.name(), 0);
        try (Admin admin = Admin.create(kafka())) {
            var end = admin.listOffsets(Map.of(partition, OffsetSpec.latest())).partitionResult(partition);
            assertThat(end.get().offset()).isEqualTo(1);
        }
    }

    private Map<String, Object> kafka() {
        return Map.of("bootstrap.servers", status.kafka());
    }
}
