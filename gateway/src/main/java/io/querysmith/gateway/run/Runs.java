package io.querysmith.gateway.run;

import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.run.RunStatus;
import io.querysmith.contracts.run.Stage;
import io.querysmith.contracts.spec.LearnSpec;
import io.querysmith.contracts.spec.RunSpec;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.Evaluation;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.gateway.checkpoint.Checkpoints;
import io.querysmith.gateway.event.RunEventLog;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.gateway.http.Given;
import io.querysmith.gateway.listing.ListedRows;
import io.querysmith.gateway.workspace.CurrentWorkspace;
import io.querysmith.store.event.RunEventListener;
import io.querysmith.store.job.JobQueue;
import io.querysmith.store.outbox.Outbox;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Starts runs, and moves each through its states, with the records and work that a move calls for. */
@ApplicationScoped
public class Runs implements ListedRows<RunRow>, RunEventListener {
    private final RunKinds kinds;
    private final RunEventLog log;
    private final Outbox outbox;
    private final JobQueue jobs;
    private final Checkpoints checkpoints;
    private final RunInputs inputs;
    private final RunOwners owners;
    private final RunEndings endings;
    private final CurrentWorkspace workspace;

    Runs(
            RunKinds kinds,
            RunEventLog log,
            Outbox outbox,
            JobQueue jobs,
            Checkpoints checkpoints,
            RunInputs inputs,
            RunOwners owners,
            CurrentWorkspace workspace,
            RunEndings endings) {
        this.endings = endings;
        this.kinds = kinds;
        this.log = log;
        this.outbox = outbox;
        this.jobs = jobs;
        this.checkpoints = checkpoints;
        this.inputs = inputs;
        this.owners = owners;
        this.workspace = workspace;
    }

    @Override
    public String noun() {
        return "run";
    }

    @Transactional
    public Run start(RunSpec spec, @Nullable String model) {
        String name = Given.name("model", Objects.requireNonNullElse(model, Run.DEFAULT_MODEL));
        inputs.hold(spec, name);
        RunRow run = new RunRow(spec, name);
        persist(run);
        outbox.report(run.id(), new RunEvent.StageStarted(run.state().stage()));
        startStage(run, run.state());
        return view(run);
    }

    @Override
    public void on(RunEvent event) {
        onEach(List.of(event));
    }

    @Override
    public boolean wantsSearched() {
        return true;
    }

    @Override
    public void onEach(List<RunEvent> events) {
        asOwnerOf(events.getFirst().runId(), run -> {
            Set<String> fresh =
                    log.append(events).stream().map(RunEvent::id).collect(Collectors.toCollection(HashSet::new));
            for (RunEvent event : events) {
                boolean isNew = fresh.remove(event.id());
                follow(run, event, isNew);
            }
        });
    }

    private void follow(RunRow run, RunEvent event, boolean isNew) {
        // These come by the thousand, and only the user needs them.
        if (event.detail() instanceof RunEvent.Searched || event.detail() instanceof RunEvent.Progress) {
            return;
        }
        if (isNew) {
            kinds.heard(run, event);
        }
        move(run, kinds.rules(run).after(event.detail()));
        if (event.detail() instanceof RunEvent.Ended) {
            kinds.ended(run);
        }
    }

    public Run view(RunRow run) {
        return run.view(kinds.files(run).keySet());
    }

    @Transactional
    public Run cancel(String id) {
        RunRow run = require(id, LockModeType.PESSIMISTIC_WRITE);
        RunStatus status = run.state().status();
        if (status == RunStatus.SUCCEEDED || status == RunStatus.FAILED) {
            throw ApiException.conflict("The run has already " + status.wireName() + ".");
        }
        move(run, kinds.rules(run).cancel());
        return view(run);
    }

    /** The checkpoint is its workspace's even if the run has been cancelled meanwhile. */
    @Transactional
    void receive(Checkpoint checkpoint) {
        asOwnerOf(checkpoint.runId(), run -> {
            checkpoints.add(checkpoint);
            move(run, kinds.rules(run).after(checkpoint));
        });
    }

    @Transactional
    void receive(Evaluation evaluation) {
        asOwnerOf(evaluation.runId(), run -> move(run, kinds.rules(run).after(evaluation)));
    }

    /** Works on the locked run in its workspace. Does nothing for a run that this gateway does not know. */
    private void asOwnerOf(String id, Consumer<RunRow> work) {
        owners.workspaceOf(id)
                .ifPresent(owner ->
                        workspace.runIn(owner, () -> work.accept(require(id, LockModeType.PESSIMISTIC_WRITE))));
    }

    private void move(RunRow run, RunRules.Move move) {
        RunState before = run.state();
        RunState next = move.next();
        if (next.equals(before)) {
            return;
        }
        run.moveTo(next);
        move.news().forEach(news -> tell(run.id(), news));
        if (!next.isRunning()) {
            outbox.report(run.id(), new RunEvent.Ended(next.status(), next.error()));
            endings.note(run.id(), next.status());
        } else if (next.stage() != before.stage() || next.round() != before.round()) {
            // One step of RL after another is one stage to whoever watches.
            if (next.stage() != Stage.REINFORCE || before.stage() != Stage.REINFORCE) {
                outbox.report(run.id(), new RunEvent.StageStarted(next.stage(), next.round(), move.recipeStage()));
            }
            startStage(run, next);
        }
    }

    private void tell(String runId, RunEvent.Detail news) {
        if (news instanceof RunEvent.DiscardRequested(String checkpoint)) {
            checkpoints.remove(checkpoint);
        }
        outbox.report(runId, news);
    }

    private void startStage(RunRow run, RunState state) {
        String runId = run.id();
        if (state.stage() == Stage.PREPARE) {
            String encoder = run.spec() instanceof LearnSpec spec ? spec.encoderToLoad() : null;
            outbox.report(runId, new RunEvent.Started(state.results().model(), encoder));
        } else {
            jobs.add(StartStageJob.KIND, StartStageJob.of(runId, state));
        }
    }
}
