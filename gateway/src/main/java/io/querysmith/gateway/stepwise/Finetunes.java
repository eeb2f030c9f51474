package io.querysmith.gateway.stepwise;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.panache.common.Sort;
import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.skill.StepCall;
import io.querysmith.gateway.checkpoint.Checkpoints;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.gateway.inference.ServedModels;
import io.querysmith.gateway.inference.TrainerClient;
import io.querysmith.gateway.listing.ListedRows;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.hibernate.exception.ConstraintViolationException;
import org.jspecify.annotations.Nullable;

/** Makes, finds and lists finetunes. No transaction stays open while the trainer works. */
@ApplicationScoped
public class Finetunes implements ListedRows<FinetuneRow> {

    private final TrainerClient trainer;
    private final ServedModels models;
    private final Checkpoints checkpoints;

    Finetunes(TrainerClient trainer, ServedModels models, Checkpoints checkpoints) {
        this.trainer = trainer;
        this.models = models;
        this.checkpoints = checkpoints;
    }

    @Override
    public String noun() {
        return "finetune";
    }

    /** Returns the finetune of that name if there is one. Its base is fixed now, whatever the default becomes. */
    public Finetune open(String name, int rank, @Nullable String baseModel) {
        Optional<Finetune> known = named(name);
        String base = known.isPresent() && baseModel == null
                ? known.get().baseModel()
                : trainableBase(requireNonNullElse(baseModel, Run.DEFAULT_MODEL));
        Finetune finetune = known.orElseGet(() -> create(name, rank, base));
        if (finetune.rank() != rank || !finetune.baseModel().equals(base)) {
            throw ApiException.conflict("There is already a finetune '%s', of rank %d on %s. Choose another name."
                    .formatted(name, finetune.rank(), finetune.baseModel()));
        }
        return finetune;
    }

    @Transactional
    public Finetune get(String id) {
        return require(id).view();
    }

    /** Oldest first. */
    @Transactional
    public List<Finetune> after(long position, int most) {
        return find("position > ?1", Sort.by("position"), position).range(0, most - 1).stream()
                .map(FinetuneRow::view)
                .toList();
    }

    @Transactional
    public List<Finetune> newest(int skipped, int most) {
        return newestRows(skipped, most).stream().map(FinetuneRow::view).toList();
    }

    /** A step's files go when the next is taken, so work that loses them to it starts again from the newer one. */
    public <T> T atCurrentStep(String id, Function<Finetune, T> work) {
        while (true) {
            Finetune start = get(id);
            try {
                return work.apply(start);
            } catch (ApiException refusal) {
                if (get(id).step() == start.step()) {
                    throw refusal;
                }
            }
        }
    }

    /** Holds off steps, saves and deletions until the transaction ends. */
    FinetuneRow lock(String id) {
        return require(id, LockModeType.PESSIMISTIC_WRITE);
    }

    private String trainableBase(String name) {
        return trainer.post("/steps/base", new StepCall.Base(models.resolve(name)), StepCall.Base.class)
                .model();
    }

    private Finetune create(String name, int rank, String base) {
        try {
            QuarkusTransaction.requiringNew().run(() -> {
                checkpoints.hold(base);
                persistAndFlush(new FinetuneRow(name, rank, base));
            });
        } catch (ConstraintViolationException _) {
            // A request for the same name came first, and its finetune is the answer to both.
        }
        return named(name).orElseThrow(() -> ApiException.conflict("'%s' was deleted as it was made.".formatted(name)));
    }

    private Optional<Finetune> named(String name) {
        return QuarkusTransaction.requiringNew()
                .call(() -> find("name", name).firstResultOptional().map(FinetuneRow::view));
    }
}
