package io.querysmith.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.querysmith.contracts.Ids;
import io.querysmith.contracts.api.ListedLetter;
import io.querysmith.contracts.api.Workspace;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.run.Stage;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.DeadLetter;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.testkit.Backends;
import io.querysmith.testkit.TopicProbe;
import io.restassured.response.ValidatableResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** The letters here are those of the gateway's own consumers. */
@QuarkusTest
@QuarkusTestResource(Backends.class)
class DeadLettersApiTest {

    private static final Duration PATIENCE = Duration.ofSeconds(60);

    TopicProbe topics;

    @Test
    void anUnreadableRecordIsListedAndItsCorrectionMovesTheWaitingRunOn() {
        Team team = Team.create();
        String run = team.startRun();
        topics.send(Topic.RUN_EVENTS, RunEvent.of(run, new RunEvent.ModelReady("base", 1024, false)));
        String checkpoint = Ids.random(Checkpoint.ID_PREFIX);
        String good = Json.write(
                new Checkpoint(checkpoint, run, "batch", "base", 1, 1, Checkpoint.Kind.WHOLE_MODEL, List.of()));
        String marker = "mistyped-" + UUID.randomUUID();
        String bad = good.replace("whole_model", marker);
        topics.sendBytes(Topic.CHECKPOINTS, "the wrong key", bad.getBytes(UTF_8));

        String id = letterAbout(marker);
        assertThat(letter(id))
                .extracting(ListedLetter::service, ListedLetter::topic, ListedLetter::value, ListedLetter::replayedAt)
                .containsExactly("gateway", "checkpoints", bad, null);
        assertThat(Api.error(replay(id, null), 400).message()).contains(marker, "corrected value");

        await().atMost(PATIENCE).until(() -> team.run(run).stage() == Stage.COLLECT);
        assertThat(Api.read(replay(id, good), ListedLetter.Replayed.class))
                .isEqualTo(new ListedLetter.Replayed(id, "checkpoints", checkpoint, run, null));
        await().atMost(PATIENCE).until(() -> checkpoint.equals(team.run(run).checkpoint()));
        assertThat(letter(id).replayedAt()).isNotNull();

        team.cancel(run);
        assertThat(Api.read(replay(id, good), ListedLetter.Replayed.class).warning())
                .contains("already ended as cancelled");
    }

    @Test
    void aRecordTooLargeToCarryIsFetchedFromItsTopic() {
        String marker = "mistyped-" + UUID.randomUUID();
        String bad =
                "{\"schema_version\": 1, \"split\": \"%s\", \"note\": \"%s\"}".formatted(marker, "x".repeat(600_000));
        topics.sendBytes(Topic.EVALUATIONS, "key", bad.getBytes(UTF_8));

        assertThat(letter(letterAbout(marker)).value()).isEqualTo(bad);
    }

    @Test
    void theOriginalIsSentAsItWasUnlessItIsGone() {
        String original = Json.write(RunEvent.of("run_gone", new RunEvent.Started("base")))
                .replaceFirst("\\{", "{\"of_a_later_version\": 1, ");
        String carried = Base64.getEncoder().encodeToString(original.getBytes(UTF_8));
        var whole = new DeadLetter(Ids.random("dead"), "eval-service", "run-events", 0, 0, "a bug", carried);
        var bare = new DeadLetter(Ids.random("dead"), "eval-service", "run-events", 0, 1 << 30, "a bug", null);
        topics.sendAll(Topic.DEAD_LETTERS, List.of(whole, whole, bare));

        var sent = Api.read(replay(whole.id(), null), ListedLetter.Replayed.class);

        assertThat(sent.key()).isEqualTo("run_gone");
        assertThat(sent.warning()).contains("no run");
        assertThat(topics.listBytes(Topic.RUN_EVENTS)).contains(original.getBytes(UTF_8));
        assertThat(Api.error(replay(bare.id(), null), 409).message()).contains("does not carry its record");
        List<String> ids = Api.call().get("/v1/dead-letters?limit=1000").path("data.id");
        assertThat(ids).containsOnlyOnce(whole.id(), bare.id());
        assertThat(Api.call()
                        .get("/v1/dead-letters?limit=1&after=" + ids.getFirst())
                        .<List<String>>path("data.id"))
                .containsExactly(ids.get(1));
    }

    @Test
    void onlyTheOperatorSeesLetters() {
        Team ordinary = Team.in(Workspace.DEFAULT_ID);

        assertThat(Api.routes())
                .filteredOn(route -> route.path().startsWith("/v1/dead-letters"))
                .hasSize(3)
                .allSatisfy(
                        route -> route.send(ordinary.call(), "dead_0").then().statusCode(403));
    }

    private static String letterAbout(String marker) {
        String query = "data.find { it.reason.contains('%s') }?.id".formatted(marker);
        return await().atMost(PATIENCE)
                .until(() -> Api.call().get("/v1/dead-letters").<String>path(query), Objects::nonNull);
    }

    private static ListedLetter letter(String id) {
        return Api.read(Api.call().get("/v1/dead-letters/" + id).then(), ListedLetter.class);
    }

    private static ValidatableResponse replay(String id, String value) {
        return Api.post("/v1/dead-letters/" + id + "/replay", new ListedLetter.ReplayRequest(value));
    }
}
