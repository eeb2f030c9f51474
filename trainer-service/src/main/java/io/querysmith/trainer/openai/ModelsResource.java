package io.querysmith.trainer.openai;

import io.querysmith.trainer.TrainerConfig;
import io.querysmith.trainer.checkpoint.Checkpoints;
import io.querysmith.trainer.model.BaseModels;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** OpenAI's list of models: the default, the bases that have been used, and every checkpoint. */
@Path("/v1/models")
class ModelsResource {
    private final String defaultModel;
    private final BaseModels models;
    private final Checkpoints checkpoints;

    record ModelList(String object, List<Model> data) {}

    /** As in vLLM, an adapter's {@code parent} is its base. When a base was made is not known, so it says zero. */
    record Model(
            String id,
            String object,
            long created,
            String ownedBy,
            @Nullable String parent) {
        static Model of(String id, Instant created, @Nullable String parent) {
            return new Model(id, "model", created.getEpochSecond(), "querysmith", parent);
        }
    }

    ModelsResource(TrainerConfig config, BaseModels models, Checkpoints checkpoints) {
        this.defaultModel = config.defaultModel();
        this.models = models;
        this.checkpoints = checkpoints;
    }

    @GET
    @Produces(MediaType.APPLICATION_JSON)
    public ModelList list() {
        Stream<Model> bases = Stream.concat(
                        Stream.of(defaultModel), models.usedNames().stream().sorted())
                .distinct()
                .map(name -> Model.of(name, Instant.EPOCH, null));
        Stream<Model> adapters =
                checkpoints.newestFirst().stream().map(each -> Model.of(each.id(), each.createdAt(), each.baseModel()));
        return new ModelList("list", Stream.concat(bases, adapters).toList());
    }
}
