package io.querysmith.gateway.stepwise;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.quarkus.panache.common.Sort;
import io.querysmith.gateway.checkpoint.Checkpoints;
import io.querysmith.gateway.http.ApiException;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Keeps the steps that their owner asks for. */
@ApplicationScoped
@Transactional
public class SavedSteps implements PanacheRepositoryBase<SavedStepRow, String> {
    private final Finetunes finetunes;
    private final Checkpoints checkpoints;
    private final StepFiles files;

    SavedSteps(Finetunes finetunes, Checkpoints checkpoints, StepFiles files) {
        this.finetunes = finetunes;
        this.checkpoints = checkpoints;
        this.files = files;
    }

    /** Saving a step again returns the same. */
    public SavedStep saveCurrent(String finetuneId) {
        Finetune finetune = finetunes.lock(finetuneId).view();
        SavedStepRow row = rowOf(finetuneId, finetune.step()).orElseGet(() -> new SavedStepRow(finetune));
        row.keep(true);
        persist(row);
        row.checkpoint().ifPresent(checkpoints::add);
        return row.view();
    }

    public SavedStep get(String finetuneId, int step) {
        return rowOf(finetuneId, step)
                .filter(SavedStepRow::isKept)
                .orElseThrow(() -> notSaved(finetuneId, step))
                .view();
    }

    /** In the order of their steps. */
    public List<SavedStep> after(String finetuneId, long step, int most) {
        finetunes.require(finetuneId);
        return find("finetuneId = ?1 and step > ?2 and not deleted", Sort.by("step"), finetuneId, step)
                .range(0, most - 1)
                .stream()
                .map(SavedStepRow::view)
                .toList();
    }

    /** Those of every finetune, newest first. */
    public List<SavedStep> all() {
        return stream("deleted = false", Sort.descending("position"))
                .map(SavedStepRow::view)
                .toList();
    }

    /** Training goes on from the current step even so. */
    public void remove(String finetuneId, int step) {
        Finetune finetune = finetunes.lock(finetuneId).view();
        SavedStepRow row = rowOf(finetuneId, step).orElseThrow(() -> notSaved(finetuneId, step));
        row.keep(false);
        row.checkpoint().ifPresent(files::withdraw);
        if (step != finetune.step()) {
            row.checkpoint().ifPresent(files::deleteAfterCommit);
        }
    }

    /** Deletes a finetune with all its steps, saved or not. */
    public void removeFinetune(String finetuneId) {
        FinetuneRow finetune = finetunes.lock(finetuneId);
        Stream.concat(
                        Stream.ofNullable(finetune.view().checkpoint()),
                        stream("finetuneId", finetuneId).flatMap(row -> row.checkpoint().stream()))
                .distinct()
                .toList()
                .forEach(checkpoint -> {
                    files.withdraw(checkpoint);
                    files.deleteAfterCommit(checkpoint);
                });
        finetunes.delete(finetune);
    }

    /** The finetune has moved on from this step. */
    void discardUnlessSaved(Finetune before) {
        if (before.checkpoint() != null
                && rowOf(before.id(), before.step())
                        .filter(SavedStepRow::isKept)
                        .isEmpty()) {
            files.deleteAfterCommit(before.checkpoint());
        }
    }

    private Optional<SavedStepRow> rowOf(String finetuneId, int step) {
        return find("finetuneId = ?1 and step = ?2", finetuneId, step).firstResultOptional();
    }

    private static ApiException notSaved(String finetuneId, int step) {
        return ApiException.notFound("There is no saved step %d of a finetune '%s'.".formatted(step, finetuneId));
    }
}
