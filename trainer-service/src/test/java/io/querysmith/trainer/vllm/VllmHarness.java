package io.querysmith.trainer.vllm;

import static io.restassured.RestAssured.given;

import io.quarkus.test.common.QuarkusTestResource;
import io.querysmith.contracts.json.Json;
import io.querysmith.trainer.LoopbackHub;
import io.querysmith.trainer.ServiceHarness;
import io.restassured.response.ValidatableResponse;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;

/** Asks the service as rollout-service does when vLLM is the sampler. */
@QuarkusTestResource(StandInVllm.class)
abstract class VllmHarness extends ServiceHarness {
    static final String BASE = LoopbackHub.DEFAULT_MODEL;

    StandInVllm vllm;

    @BeforeEach
    void startVllmAfresh() {
        vllm.restart(BASE);
    }

    static ValidatableResponse post(String route, String body) {
        return given().contentType("application/json")
                .body(body)
                .post("/vllm/v1/" + route)
                .then();
    }

    static ValidatableResponse ask(String model) {
        return post("completions", Json.write(Map.of("model", model, "prompt", "Q")));
    }

    static String refusal(ValidatableResponse response, int status) {
        return response.statusCode(status).extract().path("error.message");
    }
}
