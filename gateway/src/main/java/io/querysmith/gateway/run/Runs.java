package io.querysmith.gateway.run;

import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.run.RunStatus;
import io.querysmith.contracts.run.Stage;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.gateway.event.RunEventLog;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.gateway.listing.ListedRows;
import io.querysmith.gateway.question.QuestionSets;
import io.querysmith.store.event.RunEventListener;
import io.querysmith.store.job.JobQueue;
import io.querysmith.store.outbox.Outbox;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Starts runs, and moves each through its states, with the records and work that a move calls for. */
@ApplicationScoped
public class Runs implements ListedRows<RunRow>, RunEventListener {
    private final QuestionSets questionSets;
    private final RunEventLog log;
    private final Outbox outbox;
    private final JobQueue jobs;

    Runs(QuestionSets questionSets, RunEventLog log, Outbox outbox, JobQueue jobs) {
        this.questionSets = questionSets;
        this.log = log;
        this.outbox = outbox;
        this.jobs = jobs;
    }

    @Override
    public String noun() {
        return "run";
    }

    @Override
    public void on(RunEvent event) {
        locked(event.runId()).ifPresent(run -> {
            log.append(event);
            move(run, run.state().after(event.detail()));
        });
    }

    @Transactional
    Run start(Run.Request request) {
        RunRow run = new RunRow(questionSets.require(request.questionSet()), request);
        persist(run);
        outbox.report(run.id(), new RunEvent.StageStarted(Stage.PREPARE));
        outbox.report(run.id(), new RunEvent.Started(run.state().model()));
        return run.view();
    }

    @Transactional
    Run cancel(String id) {
        RunRow run = require(id, LockModeType.PESSIMISTIC_WRITE);
        RunState next = run.state().cancelled();
        if (next.status() != RunStatus.CANCELLED) {
            throw ApiException.conflict("The run has already " + next.status().wireName() + ".");
        }
        move(run, next);
        return run.view();
    }

    /** Does nothing for a run that this gateway does not know. */
    @Transactional
    void advance(String id, UnaryOperator<RunState> transition) {
        locked(id).ifPresent(run -> move(run, transition.apply(run.state())));
    }

    private Optional<RunRow> locked(String id) {
        return findByIdOptional(id, LockModeType.PESSIMISTIC_WRITE);
    }

    private void move(RunRow run, RunState next) {
        if (next.equals(run.state())) {
            return;
        }
        run.moveTo(next);
        if (!next.isRunning()) {
            outbox.report(run.id(), new RunEvent.Ended(next.status(), next.error()));
        } else if (next.stage() != Stage.TRAIN) {
            // Training has no batch: dataset-service starts it, by sending the samples.
            outbox.report(run.id(), new RunEvent.StageStarted(next.stage()));
            jobs.add(SendBatchJob.KIND, SendBatchJob.of(run.id(), next.stage()));
        }
    }
}
