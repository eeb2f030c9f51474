package io.querysmith.trainer;

import static io.restassured.RestAssured.given;
import static org.awaitility.Awaitility.await;

import io.quarkus.test.common.QuarkusTestResource;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.testkit.Backends;
import io.querysmith.testkit.TopicProbe;
import io.restassured.response.ValidatableResponse;
import java.time.Duration;
import java.util.List;

/** Plays the service's neighbours, over a real broker and HTTP. */
@QuarkusTestResource(Backends.class)
@QuarkusTestResource(LoopbackHub.class)
public abstract class ServiceHarness {
    protected static final Duration PATIENCE = Duration.ofMinutes(2);

    protected TopicProbe topics;

    protected <T extends RunEvent.Detail> List<T> events(String runId, Class<T> type) {
        return topics.list(Topic.RUN_EVENTS).stream()
                .filter(event -> event.runId().equals(runId))
                .map(RunEvent::detail)
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }

    protected <T extends RunEvent.Detail> T awaitEvent(String runId, Class<T> type) {
        return await().atMost(PATIENCE)
                .until(() -> events(runId, type), found -> !found.isEmpty())
                .getFirst();
    }

    protected static ValidatableResponse chat(String body) {
        return given().contentType("application/json")
                .body(body)
                .post("/v1/chat/completions")
                .then();
    }

    protected static ValidatableResponse complete(String body) {
        return given().contentType("application/json")
                .body(body)
                .post("/v1/completions")
                .then();
    }
}
