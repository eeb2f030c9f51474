package io.querysmith.gateway.inference;

import io.quarkus.arc.All;
import io.querysmith.contracts.api.ListedModel;
import io.querysmith.gateway.checkpoint.Checkpoints;
import io.querysmith.gateway.http.Given;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.stream.Stream;

/** The models that a caller can sample from, by any of their names. */
@Singleton
public final class ServedModels {
    private final TrainerClient trainer;
    private final Checkpoints checkpoints;
    private final List<ModelNaming> namings;

    ServedModels(TrainerClient trainer, Checkpoints checkpoints, @All List<ModelNaming> namings) {
        this.trainer = trainer;
        this.checkpoints = checkpoints;
        this.namings = namings;
    }

    /** The name that the trainer knows the model by. */
    public String resolve(String name) {
        Given.name("model", name);
        return namings.stream()
                .flatMap(naming -> naming.resolve(name).stream())
                .findFirst()
                .orElseGet(() -> usable(name));
    }

    /** For a caller who waits for an answer. Refuses with 429 if the model has a limit, and it is reached. */
    public Admission admit(String name) {
        Given.name("model", name);
        return namings.stream()
                .flatMap(naming -> naming.admit(name).stream())
                .findFirst()
                .orElseGet(() -> Admission.unlimited(usable(name)));
    }

    public List<ListedModel> list() {
        return Stream.concat(
                        trainer.get("/models", ListedModel.All.class).data().stream()
                                .filter(model -> checkpoints.isUsable(model.id())),
                        namings.stream().flatMap(naming -> naming.list().stream()))
                .toList();
    }

    private String usable(String name) {
        checkpoints.requireUsable(name);
        return name;
    }
}
