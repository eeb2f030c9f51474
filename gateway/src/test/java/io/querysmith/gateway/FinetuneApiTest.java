package io.querysmith.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.querysmith.contracts.api.ImportedAdapter;
import io.querysmith.contracts.run.Objective;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.spec.FinetuneSpec;
import io.querysmith.contracts.spec.MergeSpec;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.testkit.Backends;
import io.restassured.response.ValidatableResponse;
import jakarta.inject.Inject;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(Backends.class)
class FinetuneApiTest {
    private static final String CONFIG = "{\"base_model_name_or_path\": \"team/base\"}";
    private static final String WEIGHTS = "\2\0\0\0\0\0\0\0{}";

    @Inject
    BlobStore blobs;

    @Test
    void anAdaptersIdFollowsFromItsContentAndItsTrainedQuestionsComeAlong() {
        ImportedAdapter adapter = Api.read(importAdapter(CONFIG, WEIGHTS, null), ImportedAdapter.class);

        assertThat(adapter.baseModel()).isEqualTo("team/base");
        assertThat(blobs.exists(Checkpoint.blobKey(adapter.id(), Checkpoint.TRAINED_QUESTIONS)))
                .isTrue();
        assertThat(Stream.of(
                                importAdapter(CONFIG, WEIGHTS, "team/base"),
                                importAdapter(CONFIG, WEIGHTS + " ", null),
                                importAdapter(CONFIG, WEIGHTS, "mine"))
                        .map(answer ->
                                Api.read(answer, ImportedAdapter.class).id().equals(adapter.id())))
                .containsExactly(true, false, false);
    }

    @Test
    void anAdapterNeedsAConfigurationThatNamesItsBase() {
        assertThat(Api.error(importAdapter("{}", WEIGHTS, null), 400).message()).contains("needs a base model");
        assertThat(Api.error(importAdapter("{", WEIGHTS, null), 400).message()).contains("malformed");
    }

    @Test
    void pickledWeightsAreRefused() {
        assertThat(Api.error(importAdapter(CONFIG, "PK\3\4 as torch.save begins", null), 400)
                        .message())
                .contains("not in the safetensors format", "Pickled");
    }

    @Test
    void aRunIsRefusedAtOnceIfWhatItNamesIsNotThere() {
        String rows = Api.upload("training", "{}");

        assertThat(Api.error(finetune(Api.upload("pages", "{}"), null), 400).message())
                .contains("purpose 'pages'");
        assertThat(Api.error(finetune(rows, "run_unknown"), 404).message()).contains("run_unknown");
        assertThat(Api.error(Api.post("/v1/merge", new MergeSpec.Request("team/base")), 400)
                        .message())
                .contains("not a checkpoint");
    }

    @Test
    void chatNeedsAKey() {
        assertThat(Api.error(
                                Api.withKey("wrong")
                                        .body("{}")
                                        .post("/v1/chat/completions")
                                        .then(),
                                401)
                        .code())
                .isEqualTo("invalid_api_key");
    }

    private static ValidatableResponse finetune(String file, @Nullable String resumeFrom) {
        var spec = new FinetuneSpec(
                file, null, new Objective.Dpo(0.1), Recipe.named("drag").training(), 64, 1, resumeFrom);
        return Api.post("/v1/finetune", new FinetuneSpec.Request("default", spec));
    }

    private static ValidatableResponse importAdapter(String config, String weights, @Nullable String base) {
        return Api.post(
                "/v1/adapters",
                new ImportedAdapter.Request(
                        Api.upload("adapter", config),
                        Api.upload("adapter", weights),
                        Api.upload("adapter", "q_1"),
                        base));
    }
}
