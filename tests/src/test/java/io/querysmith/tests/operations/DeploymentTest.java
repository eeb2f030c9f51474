package io.querysmith.tests.operations;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.report.Report;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.platform.Service;
import io.querysmith.tests.SmallRun;
import io.querysmith.tests.operations.cluster.Cluster;
import io.querysmith.tests.operations.cluster.Pod;
import io.querysmith.tests.operations.cluster.Series;
import io.querysmith.tests.operations.cluster.SharedCluster;
import io.querysmith.tests.operations.manifest.Manifests;
import io.querysmith.tests.operations.manifest.Query;
import io.querysmith.tests.operations.manifest.Trees;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.GroupAuthorizationException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** The services work together with the settings that the manifests give them, and can be watched while they do. */
@ExtendWith(SharedCluster.class)
class DeploymentTest {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final String SERVICES_USER = "querysmith-services";
    private static final String ANALYTICS_USER = "querysmith-analytics";

    @TempDir
    static Path folder;

    private static Cluster cluster;
    private static Report report;

    @BeforeAll
    static void runOnce(Cluster shared) throws Exception {
        cluster = shared;
        cluster.recover();
        Object[] command = SmallRun.commandOf(24, folder, "--out", folder.resolve("results"), "--json");
        report = Json.read(cluster.querysmith().run(command).succeeded().out(), Report.class);
    }

    @Test
    void theRunScoresEveryTestQuestionAndGivesItsAdapter() {
        assertThat(report.systems()).containsKeys(Systems.QUESTION, Systems.TRAINED);
        assertThat(report.systems().values())
                .allSatisfy(scores -> assertThat(scores.n()).isEqualTo(SmallRun.TEST));
        assertThat(folder.resolve("results/adapter/adapter_model.safetensors")).isNotEmptyFile();
    }

    @Test
    void everyPodIsLiveAndWritesOnlyToItsVolumes() throws IOException {
        for (Pod pod : cluster.pods()) {
            assertThat(pod.passes("livenessProbe")).as(pod + " is live").isTrue();
            assertThat(pod.filesOutsideVolumes()).as("written by " + pod).isEmpty();
            assertThat(pod.home().resolve("blobs")).as("blobs that missed S3").doesNotExist();
        }
    }

    @Test
    void everySeriesThatTheDashboardAnAlertOrAScalerNamesExists() throws Exception {
        List<Query.Selector> selectors = Query.all().stream()
                .flatMap(query -> query.selectors().stream())
                .distinct()
                .toList();
        try (var producer = new KafkaProducer<>(
                cluster.kafka().clientSettings(SERVICES_USER), new StringSerializer(), new StringSerializer())) {
            producer.send(new ProducerRecord<>(Topic.TRAJECTORIES.name(), "a dead letter to count"))
                    .get();
        }

        await().atMost(PATIENCE)
                .pollInterval(Duration.ofSeconds(2))
                .pollDelay(Duration.ZERO)
                .untilAsserted(() -> {
                    List<Series> scraped = scrape();
                    assertThat(selectors)
                            .isNotEmpty()
                            .filteredOn(selector -> scraped.stream().noneMatch(series -> series.answers(selector)))
                            .isEmpty();
                });
    }

    @Test
    void internalRoutesAndMetricsNeedTheSecret() throws Exception {
        for (Pod pod : cluster.pods()) {
            for (String route : List.of("/q/metrics", "/v1/models")) {
                assertThat(pod.get(route).statusCode())
                        .as("%s of %s", route, pod)
                        .isEqualTo(401);
                assertThat(pod.get(route, "Authorization", "Bearer a-wrong-secret")
                                .statusCode())
                        .isEqualTo(401);
            }
        }
        Pod trainer = cluster.pods(Service.TRAINER).getFirst();
        assertThat(trainer.get("/v1/models", "Authorization", "Bearer " + cluster.internalSecret())
                        .statusCode())
                .isEqualTo(200);
        assertThat(trainer.get("/v1/models", "Authorization", "Bearer " + cluster.apiKey())
                        .statusCode())
                .isEqualTo(401);
    }

    @Test
    void logsAreJsonNameTheRunAndHoldNoSecret() {
        List<JsonNode> lines = new ArrayList<>();
        for (Pod pod : cluster.pods()) {
            assertThat(pod.container().log()).as("log of " + pod).doesNotContain(cluster.confidentialValues());
            pod.container().output().lines().forEach(line -> lines.add(Json.read(line, JsonNode.class)));
        }

        assertThat(lines)
                .allSatisfy(line -> assertThat(Trees.strings(line)).containsKeys("timestamp", "level", "message"));
        assertThat(lines).map(line -> line.at("/mdc/run_id").asText()).contains(report.runId());
    }

    @Test
    void oneTraceSpansAllSevenServices() {
        Set<String> all = Stream.of(Service.values()).map(Service::folder).collect(toSet());

        await().atMost(PATIENCE)
                .untilAsserted(() -> assertThat(
                                Set.copyOf(cluster.traces().servicesByTraceId().values()))
                        .contains(all));
    }

    @Test
    void analyticsReadsTheTopicsButCanNeitherWriteNorJoinAService() {
        Map<String, Object> analytics = cluster.kafka().clientSettings(ANALYTICS_USER);

        await().atMost(PATIENCE)
                .untilAsserted(() -> assertThat(evaluations(analytics, "analytics-" + UUID.randomUUID()))
                        .anyMatch(evaluation -> evaluation.contains(report.runId())));
        assertThatThrownBy(() -> evaluations(analytics, "gateway.evaluations"))
                .isInstanceOf(GroupAuthorizationException.class);
        analytics.put("enable.idempotence", false);
        try (var producer = new KafkaProducer<>(analytics, new StringSerializer(), new StringSerializer())) {
            assertThatThrownBy(producer.send(new ProducerRecord<>(Topic.QUESTIONS.name(), "{}"))::get)
                    .hasCauseInstanceOf(TopicAuthorizationException.class);
        }
    }

    @Test
    void postgresTakesNoConnectionWithoutTls() {
        assertThatThrownBy(() -> cluster.postgres().connect("disable")).hasMessageContaining("pg_hba.conf rejects");
    }

    @Test
    void linksBeginAsTheClientReachedTheIngress() throws Exception {
        HttpResponse<String> policy = cluster.pods(Service.GATEWAY)
                .getFirst()
                .get(
                        "/api/v1/uploads?action=getPolicy",
                        "Authorization",
                        "Bearer " + cluster.apiKey(),
                        "X-Forwarded-Proto",
                        "https");

        assertThat(policy.body()).containsPattern("\"https://[^\"]+/signed/");
    }

    private static List<Series> scrape() throws IOException, InterruptedException {
        JsonNode endpoint = Manifests.of("example").only("PodMonitor").at("/spec/podMetricsEndpoints/0");
        JsonNode credentials = endpoint.at("/authorization/credentials");
        String bearer = "Bearer "
                + cluster.secret(
                        credentials.get("name").asText(), credentials.get("key").asText());
        List<Series> series = new ArrayList<>();
        for (Pod pod : cluster.pods()) {
            HttpResponse<String> page =
                    pod.get(endpoint.get("path").asText(), "Authorization", bearer, "Accept", "text/plain");
            assertThat(page.statusCode()).as("metrics of " + pod).isEqualTo(200);
            series.addAll(Series.parse(page.body()));
        }
        return series;
    }

    /** What one poll gives a new member of the group. */
    private static List<String> evaluations(Map<String, Object> user, String group) {
        Map<String, Object> settings = new HashMap<>(user);
        settings.put(ConsumerConfig.GROUP_ID_CONFIG, group);
        settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        try (var consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer())) {
            consumer.subscribe(List.of(Topic.EVALUATIONS.name()));
            List<String> values = new ArrayList<>();
            consumer.poll(PATIENCE).forEach(record -> values.add(record.value()));
            return values;
        }
    }
}
