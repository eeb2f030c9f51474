package io.querysmith.trainer.vllm;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import io.querysmith.contracts.Ids;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.run.RunError;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.trainer.vllm.StandInVllm.Trait;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@QuarkusTest
class CheckVllmTest extends VllmHarness {
    @Test
    void aTrainingThatVllmCouldNotSampleFromFailsBeforeItBegins() {
        assertThat(failureOf("default", "{\"tuning\": {\"method\": \"full\"}}")).contains("whole model");
        assertThat(failureOf("default", "{\"tuning\": {\"projector\": {\"trained\": true}}}"))
                .contains("--enable-tower-connector-lora");
        assertThat(failureOf("default:4bit", "{}")).contains("quantisation");
        assertThat(failureOf("tiny/other", "{}")).contains("--served-model-name tiny/other");

        vllm.restart(BASE, Trait.NO_LORA_ROUTES);
        assertThat(failureOf("default", "{}")).contains("--enable-lora");
    }

    @ParameterizedTest
    @EnumSource(names = {"OLD_RELEASE", "STOPPED"})
    void aLargeRankIsOnlyWarnedOfAndAnOutageIsLeftForLater(Trait trait) {
        vllm.restart(BASE, trait);

        String run = plan("default", "{\"lora_rank\": 24}");

        assertThat(awaitEvent(run, RunEvent.Log.class).message()).contains("--max-lora-rank 32");
        assertThat(events(run, RunEvent.Failed.class)).isEmpty();
    }

    private String failureOf(String model, String training) {
        RunError error =
                awaitEvent(plan(model, training), RunEvent.Failed.class).error();
        assertThat(error.code()).isEqualTo(RunError.Code.INVALID_INPUT);
        return error.message();
    }

    private String plan(String model, String training) {
        String run = Ids.random("run");
        Recipe recipe = Recipe.of(Json.read("{\"training\": " + training + "}", JsonNode.class));
        topics.send(Topic.RUN_EVENTS, RunEvent.of(run, new RunEvent.TrainingPlanned(model, recipe.training())));
        return run;
    }
}
