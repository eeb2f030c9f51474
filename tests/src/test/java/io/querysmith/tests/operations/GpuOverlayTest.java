package io.querysmith.tests.operations;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.platform.Service;
import io.querysmith.tests.operations.manifest.Manifests;
import io.querysmith.tests.operations.manifest.Trees;
import io.querysmith.tests.operations.manifest.Workload;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The trainers and vLLM get GPUs, and are set up for each other. */
class GpuOverlayTest {
    private final Manifests gpu = Manifests.of("gpu");
    private final Workload trainer = gpu.workload(Service.TRAINER);
    private final Workload vllm = gpu.workload("vllm");

    @Test
    void bothAskForAGpuAndTheNodesThatHaveOne() {
        assertThat(List.of(trainer, vllm)).allSatisfy(workload -> {
            assertThat(Trees.strings(workload.container().at("/resources/limits")))
                    .containsEntry("nvidia.com/gpu", "1");
            assertThat(Trees.strings(workload.pod().path("nodeSelector"))).containsKey("nvidia.com/gpu.present");
            assertThat(workload.pod().path("tolerations").findValuesAsText("key"))
                    .contains("nvidia.com/gpu");
            assertThat(workload.mounts().get("/dev/shm").at("/emptyDir/medium").asText())
                    .isEqualTo("Memory");
        });
        assertThat(trainer.environment()).containsEntry("QUERYSMITH_DEVICE", "cuda");
    }

    @Test
    void vllmSeesTheAdaptersWhereTheTrainersPutThem() {
        String folder = trainer.environment().get("QUERYSMITH_VLLM_ADAPTER_FOLDER");

        assertThat(claimOf(vllm, folder)).isEqualTo(claimOf(trainer, folder));
        assertThat(Trees.texts(claimOf(trainer, folder).at("/spec/accessModes")))
                .containsExactly("ReadWriteMany");
    }

    @Test
    void theTrainersShareDownloadedModels() {
        JsonNode cache = claimOf(trainer, trainer.environment().get("QUERYSMITH_MODEL_CACHE"));

        assertThat(Trees.texts(cache.at("/spec/accessModes"))).containsExactly("ReadWriteMany");
    }

    @Test
    void vllmServesTheDefaultModelWithAdaptersAndToolsToTheTrainersKey() {
        Map<String, String> settings = vllm.environment();
        List<String> arguments = Trees.texts(vllm.container().get("args")).stream()
                .map(argument -> Pattern.compile("\\$\\((\\w+)\\)")
                        .matcher(argument)
                        .replaceAll(name -> requireNonNull(settings.get(name.group(1)), name.group())))
                .toList();

        assertThat(arguments)
                .startsWith(trainer.environment().get("QUERYSMITH_TRAINER_DEFAULT_MODEL"))
                .contains(
                        "--port=" + vllm.port("http"),
                        "--enable-lora",
                        "--enable-auto-tool-choice",
                        "--tool-call-parser=hermes");
        assertThat(settings)
                .containsEntry("VLLM_ALLOW_RUNTIME_LORA_UPDATING", "True")
                .containsEntry("VLLM_API_KEY", trainer.environment().get("QUERYSMITH_VLLM_API_KEY"));
        assertThat(gpu.workload(Service.ROLLOUT).environment().get("QUERYSMITH_SAMPLER_URL"))
                .endsWith("/vllm/v1");
    }

    private JsonNode claimOf(Workload workload, String path) {
        JsonNode volume = workload.volumeOf(path).orElseThrow();
        return gpu.get(
                "PersistentVolumeClaim",
                volume.at("/persistentVolumeClaim/claimName").asText());
    }
}
