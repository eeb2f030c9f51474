package io.querysmith.trainer.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import io.querysmith.contracts.Ids;
import io.querysmith.contracts.run.RunError;
import io.querysmith.contracts.run.Stage;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.testdata.Folders;
import io.querysmith.testdata.TinyGpt2;
import io.querysmith.trainer.LoopbackHub;
import io.querysmith.trainer.ServiceHarness;
import io.querysmith.trainer.TrainerConfig;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@QuarkusTest
class PrepareModelTest extends ServiceHarness {
    @Inject
    TrainerConfig config;

    @Test
    void aModelIsDownloadedWithProgressInBytesAndThenReady() {
        String run = start("tiny/fresh");

        assertThat(awaitEvent(run, RunEvent.ModelReady.class).model()).isEqualTo("tiny/fresh");
        int bytes = TinyGpt2.files().get("model.safetensors").length;
        assertThat(events(run, RunEvent.Progress.class))
                .endsWith(new RunEvent.Progress(Stage.PREPARE, bytes, bytes, RunEvent.Unit.BYTES));
    }

    @ParameterizedTest
    @ValueSource(strings = {"default", "moondream3-preview"})
    void anAliasStandsForTheConfiguredModel(String alias) {
        assertThat(awaitEvent(start(alias), RunEvent.ModelReady.class).model()).isEqualTo(LoopbackHub.DEFAULT_MODEL);
    }

    @ParameterizedTest
    @CsvSource({
        "team/typo, INVALID_INPUT, Unknown model 'team/typo'",
        "../outside, INVALID_INPUT, is not a model name",
        "ckpt_0123abcd, INVALID_INPUT, There is no checkpoint",
        "down/model, OUTAGE, the hub answered 503"
    })
    void aModelThatCannotBeHadFailsTheRunWithItsCause(String model, RunError.Code code, String cause) {
        RunError error = awaitEvent(start(model), RunEvent.Failed.class).error();

        assertThat(error.code()).isEqualTo(code);
        assertThat(error.message()).contains(cause).hasLineCount(1);
    }

    @Test
    void aTruncatedFolderFailsTheRunAndWorksOnceMended() throws IOException {
        Map<String, byte[]> files = TinyGpt2.files();
        Path folder = Folders.write(config.modelsFolder().resolve("mine"), files);
        Path weights =
                Files.write(folder.resolve("model.safetensors"), Arrays.copyOf(files.get("model.safetensors"), 9000));

        RunError error = awaitEvent(start("mine"), RunEvent.Failed.class).error();
        assertThat(error.code()).isEqualTo(RunError.Code.INVALID_INPUT);
        assertThat(error.message()).contains(weights.toString(), "truncated");

        Files.write(weights, files.get("model.safetensors"));
        assertThat(awaitEvent(start("mine"), RunEvent.ModelReady.class).model()).isEqualTo("mine");
    }

    private String start(String model) {
        String run = Ids.random("run");
        topics.send(Topic.RUN_EVENTS, RunEvent.of(run, new RunEvent.Started(model)));
        return run;
    }
}
