package io.querysmith.gateway.finetune;

import io.querysmith.contracts.spec.MergeSpec;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.gateway.run.RunKind;
import io.querysmith.gateway.run.RunState;
import io.querysmith.store.job.JobHandler;
import io.querysmith.store.outbox.Outbox;
import jakarta.enterprise.context.ApplicationScoped;

/** Folding a checkpoint into its base, which the trainer does. */
@ApplicationScoped
class MergeRuns implements RunKind<MergeSpec> {
    private final Outbox outbox;

    MergeRuns(Outbox outbox) {
        this.outbox = outbox;
    }

    @Override
    public Class<MergeSpec> spec() {
        return MergeSpec.class;
    }

    @Override
    public JobHandler.Completion start(String runId, MergeSpec spec, RunState state) {
        return () ->
                outbox.report(runId, new RunEvent.MergeRequested(state.results().model()));
    }
}
