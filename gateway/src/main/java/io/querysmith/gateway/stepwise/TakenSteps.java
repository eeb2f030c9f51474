package io.querysmith.gateway.stepwise;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.quarkus.panache.common.Sort;
import io.querysmith.contracts.skill.StepCall;
import io.querysmith.gateway.http.ApiException;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * Tells a request that is sent again from one that is meant again, as when a loop trains on the same rows. Clients mark
 * neither, so an equal request is a repeat only if its sender cannot have heard the earlier answer.
 */
@ApplicationScoped
@Transactional
class TakenSteps implements PanacheRepositoryBase<TakenStepRow, String> {
    /** Longer than a client goes on trying. */
    private static final Duration MEMORY = Duration.ofMinutes(30);

    private final Finetunes finetunes;
    private final SavedSteps saved;

    TakenSteps(Finetunes finetunes, SavedSteps saved) {
        this.finetunes = finetunes;
        this.saved = saved;
    }

    /** A step of an equal request that was under way when this one arrived, or whose answer never left. */
    Optional<TrainingSteps.Taken> repeated(Finetune onArrival, String digest) {
        return find(
                        "finetuneId = ?1 and digest = ?2 and (step > ?3 or (not answered and createdAt > ?4))",
                        Sort.descending("step"),
                        onArrival.id(),
                        digest,
                        onArrival.step(),
                        Instant.now().minus(MEMORY))
                .firstResultOptional()
                .map(TakenStepRow::view);
    }

    /** Moves the finetune on to the checkpoint. It is refused if another replica has moved it meanwhile. */
    TrainingSteps.Taken record(Finetune start, String checkpoint, String digest, StepCall.Outcome outcome) {
        FinetuneRow finetune = finetunes.lock(start.id());
        if (finetune.view().step() != start.step()) {
            throw ApiException.conflict("Another step was taken first.");
        }
        finetune.advanceTo(checkpoint);
        saved.discardUnlessSaved(start);
        delete("finetuneId = ?1 and createdAt < ?2", start.id(), Instant.now().minus(MEMORY));
        var taken = new TrainingSteps.Taken(start.step() + 1, outcome);
        persist(new TakenStepRow(start.id(), digest, taken));
        return taken;
    }

    void markAnswered(String finetuneId, int step) {
        update("answered = true where finetuneId = ?1 and step = ?2", finetuneId, step);
    }
}
