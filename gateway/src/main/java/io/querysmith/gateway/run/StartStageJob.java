package io.querysmith.gateway.run;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.querysmith.contracts.Ids;
import io.querysmith.gateway.workspace.CurrentWorkspace;
import io.querysmith.store.job.JobHandler;
import io.querysmith.store.job.JobKind;
import io.querysmith.store.job.Lease;
import io.querysmith.store.job.NewJob;
import jakarta.enterprise.context.ApplicationScoped;

/** Sends what a stage needs. A batch can be large, so this is a job and not part of the run's move. */
@ApplicationScoped
class StartStageJob implements JobHandler<StartStageJob.Input> {
    static final JobKind<Input> KIND = new JobKind<>("start-stage", Input.class);

    private final Runs runs;
    private final RunKinds kinds;
    private final RunOwners owners;
    private final CurrentWorkspace workspace;

    StartStageJob(Runs runs, RunKinds kinds, RunOwners owners, CurrentWorkspace workspace) {
        this.runs = runs;
        this.kinds = kinds;
        this.owners = owners;
        this.workspace = workspace;
    }

    static NewJob<Input> of(String runId, RunState state) {
        return new NewJob<>(Ids.derive("stage", runId, state.stage(), state.round()), runId, new Input(runId, state));
    }

    @Override
    public JobKind<Input> kind() {
        return KIND;
    }

    @Override
    public Completion run(Input input, Lease lease) {
        String owner = owners.workspaceOf(input.runId()).orElseThrow();
        Completion completion = workspace.callIn(owner, () -> start(input));
        return () -> workspace.runIn(owner, completion::apply);
    }

    private Completion start(Input input) {
        return kinds.start(QuarkusTransaction.requiringNew().call(() -> runs.require(input.runId())), input.state());
    }

    record Input(String runId, RunState state) {}
}
