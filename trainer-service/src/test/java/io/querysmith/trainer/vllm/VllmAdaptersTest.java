package io.querysmith.trainer.vllm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import io.querysmith.contracts.Ids;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.kit.blob.Content;
import io.querysmith.trainer.checkpoint.Checkpoints;
import io.querysmith.trainer.checkpoint.Drafts;
import io.querysmith.trainer.vllm.StandInVllm.Trait;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
class VllmAdaptersTest extends VllmHarness {
    private static final String LANGUAGE_KEY = "base_model.model.model.layers.0.self_attn.q_proj.lora_A.weight";

    @Inject
    BlobStore blobs;

    @Inject
    Checkpoints checkpoints;

    @Inject
    Drafts drafts;

    @Test
    void anAdapterIsLoadedOnceForAWholeBatchAndAgainAfterARestart() {
        String adapter = adapter(1);

        try (var threads = Executors.newVirtualThreadPerTaskExecutor()) {
            var replies = Stream.generate(() -> CompletableFuture.supplyAsync(() -> weightsBehind(adapter), threads))
                    .limit(8)
                    .toList();
            assertThat(replies).extracting(CompletableFuture::join).containsOnly(BASE + " with alpha 1");
        }
        assertThat(vllm.loads).containsExactly(adapter);

        vllm.restart(BASE, Trait.STOPPED);
        ask(adapter).statusCode(503);
        vllm.restart(BASE);

        assertThat(weightsBehind(adapter)).isEqualTo(BASE + " with alpha 1");
        assertThat(vllm.loads).containsExactly(adapter);
    }

    @Test
    void eachStepHasItsOwnNameAndOnlyTheRecentlyUsedStayLoaded() throws IOException {
        Files.createDirectories(vllm.folder.resolve("someone-elses"));
        String reference = adapter(1);
        String latest = reference;

        for (int step = 2; step <= 5; step++) {
            assertThat(weightsBehind(reference)).endsWith("alpha 1");
            latest = adapter(step);
            assertThat(weightsBehind(latest)).endsWith("alpha " + step);
        }

        assertThat(vllm.loads).hasSize(5).doesNotHaveDuplicates();
        assertThat(vllm.adapters).containsOnlyKeys(reference, latest);
        assertThat(vllm.folder.toFile().list()).containsExactlyInAnyOrder(reference, latest, "someone-elses");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            NO_LORA_ROUTES   | 8  | VLLM_ALLOW_RUNTIME_LORA_UPDATING=True
            NO_SHARED_FOLDER | 8  | QUERYSMITH_VLLM_ADAPTER_FOLDER_ON_SERVER
            NO_TOOL_PARSER   | 24 | --max-lora-rank 32
            OLD_RELEASE      | 65 | --max-lora-rank 128
            """)
    void aServerThatCannotLoadTheAdapterGetsAdvice(Trait trait, int rank, String advice) {
        vllm.restart(BASE, trait);

        assertThat(refusal(ask(adapter(Map.of("r", rank), LANGUAGE_KEY)), 409)).contains(advice);
    }

    @Test
    void anyOtherFailureToLoadIsQuoted() {
        assertThat(refusal(ask(adapter(Map.of("use_dora", true), LANGUAGE_KEY)), 409))
                .endsWith("DoRA is not supported.");
    }

    @Test
    void whatVllmWouldLoadButGetWrongIsNeverLoaded() {
        String vision = adapter(Map.of(), "base_model.model.model.visual.merger.linear_fc1.lora_A.weight");
        assertThat(refusal(ask(vision), 409)).contains("--enable-tower-connector-lora");
        assertThat(vllm.loads).isEmpty();

        vllm.restart("tiny/other");
        assertThat(refusal(ask(adapter(1)), 409)).contains("does not serve '" + BASE + "', only [tiny/other]");
        assertThat(vllm.loads).isEmpty();
    }

    @Test
    void damagedWeightsAreRefusedByName() {
        String adapter = adapter(1);
        blobs.put(Checkpoint.blobKey(adapter, Checkpoint.ADAPTER_WEIGHTS), Content.ofText("cut"));

        assertThat(refusal(ask(adapter), 409)).contains(Checkpoint.ADAPTER_WEIGHTS, "damaged");
    }

    @Test
    void aWholeModelIsSampledOnlyFromAServerThatWasStartedOnIt() {
        String run = Ids.random("run");
        String id = drafts.begin(run, "batch");
        checkpoints.publish(
                new Checkpoint(id, run, "batch", BASE, 1, 1, Checkpoint.Kind.WHOLE_MODEL, List.of("config.json")));

        assertThat(refusal(ask(id), 409)).contains("whole model", "--served-model-name " + id);

        vllm.restart(id);
        assertThat(weightsBehind(id)).isEqualTo(id);
    }

    private String adapter(int alpha) {
        return adapter(Map.of("lora_alpha", alpha), LANGUAGE_KEY);
    }

    /** Stored as the gateway stores one that is imported. */
    private String adapter(Map<String, Object> settings, String tensor) {
        String id = Ids.random(Checkpoint.ID_PREFIX);
        Map<String, Object> config = new HashMap<>(
                Map.of(Checkpoint.BASE_MODEL_KEY, "default", "r", 8, "lora_alpha", 8, "target_modules", ".*"));
        config.putAll(settings);
        byte[] header = Json.write(
                        Map.of(tensor, Map.of("dtype", "F32", "shape", List.of(0), "data_offsets", List.of(0, 0))))
                .getBytes(UTF_8);
        ByteBuffer weights = ByteBuffer.allocate(Long.BYTES + header.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(header.length)
                .put(header);
        blobs.put(Checkpoint.blobKey(id, Checkpoint.ADAPTER_WEIGHTS), out -> out.write(weights.array()));
        blobs.put(Checkpoint.blobKey(id, Checkpoint.ADAPTER_CONFIG), Content.ofText(Json.write(config)));
        return id;
    }

    private static String weightsBehind(String model) {
        return ask(model).statusCode(200).extract().path("choices[0].text");
    }
}
