package io.querysmith.trainer.openai;

import io.querysmith.contracts.api.ListedModel;
import io.querysmith.trainer.TrainerConfig;
import io.querysmith.trainer.checkpoint.Checkpoints;
import io.querysmith.trainer.model.BaseModels;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Instant;
import java.util.stream.Stream;

/** OpenAI's list of models: the default, the bases that have been used, and every checkpoint. */
@Path("/v1/models")
class ModelsResource {
    private final String defaultModel;
    private final BaseModels models;
    private final Checkpoints checkpoints;

    ModelsResource(TrainerConfig config, BaseModels models, Checkpoints checkpoints) {
        this.defaultModel = config.defaultModel();
        this.models = models;
        this.checkpoints = checkpoints;
    }

    @GET
    @Produces(MediaType.APPLICATION_JSON)
    public ListedModel.All list() {
        Stream<ListedModel> bases = Stream.concat(
                        Stream.of(defaultModel), models.usedNames().stream().sorted())
                .distinct()
                .map(name -> ListedModel.of(name, Instant.EPOCH, null));
        Stream<ListedModel> adapters = checkpoints.newestFirst().stream()
                .map(each -> ListedModel.of(each.id(), each.createdAt(), each.baseModel()));
        return ListedModel.All.of(Stream.concat(bases, adapters).toList());
    }
}
