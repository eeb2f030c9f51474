package io.querysmith.gateway.run;

import io.querysmith.contracts.spec.BaselineSpec;
import io.querysmith.contracts.spec.CollectSpec;
import io.querysmith.contracts.spec.FinetuneSpec;
import io.querysmith.contracts.spec.JobSpec;
import io.querysmith.contracts.spec.LearnSpec;
import io.querysmith.contracts.spec.MergeSpec;
import io.querysmith.contracts.spec.RunSpec;
import io.querysmith.gateway.checkpoint.Checkpoints;
import io.querysmith.gateway.corpus.CorpusRow;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.gateway.leftover.SharedBlobs;
import io.querysmith.gateway.question.QuestionSetRow;
import io.querysmith.gateway.workspace.OwnedRow;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.stream.Stream;

/** Keeps what a new run needs from being deleted until the run is stored, after which a deletion finds it. */
@ApplicationScoped
@Transactional(Transactional.TxType.MANDATORY)
class RunInputs {

    private final EntityManager database;
    private final Checkpoints checkpoints;
    private final SharedBlobs shared;

    RunInputs(EntityManager database, Checkpoints checkpoints, SharedBlobs shared) {
        this.database = database;
        this.checkpoints = checkpoints;
        this.shared = shared;
    }

    void hold(RunSpec spec, String model) {
        checkpoints.hold(model);
        switch (spec) {
            case LearnSpec learn -> {
                holdRow(QuestionSetRow.class, learn.questionSet());
                Stream.ofNullable(learn.from()).forEach(earlier -> holdRow(RunRow.class, earlier));
            }
            case BaselineSpec baseline -> holdRow(QuestionSetRow.class, baseline.questionSet());
            case CollectSpec collect -> {
                holdRow(CorpusRow.class, collect.corpus());
                shared.hold(List.of(collect.questions()));
            }
            case FinetuneSpec finetune -> {
                Stream.ofNullable(finetune.resumeFrom()).forEach(first -> holdRow(RunRow.class, first));
                holdImages();
            }
            case JobSpec _ -> holdImages();
            case MergeSpec _ -> {}
        }
    }

    /** Which those are is not known yet. The sweeper frees none once it can see the run. */
    private void holdImages() {
        shared.hold(List.of());
    }

    /** By a query, since the request may have loaded the row before it was deleted. */
    private void holdRow(Class<? extends OwnedRow> table, String id) {
        if (database.createQuery("from " + table.getSimpleName() + " where id = ?1", table)
                .setParameter(1, id)
                .setLockMode(LockModeType.PESSIMISTIC_READ)
                .getResultList()
                .isEmpty()) {
            throw ApiException.notFound("'%s' has just been deleted.".formatted(id));
        }
    }
}
