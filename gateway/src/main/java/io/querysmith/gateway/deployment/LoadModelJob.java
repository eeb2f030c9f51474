package io.querysmith.gateway.deployment;

import io.querysmith.gateway.inference.Audience;
import io.querysmith.gateway.inference.Patience;
import io.querysmith.gateway.workspace.CurrentWorkspace;
import io.querysmith.kit.fault.Faults;
import io.querysmith.store.job.JobHandler;
import io.querysmith.store.job.JobKind;
import io.querysmith.store.job.Lease;
import io.querysmith.store.job.NewJob;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Takes a new deployment to running, or to failed with the cause. */
@ApplicationScoped
class LoadModelJob implements JobHandler<LoadModelJob.Input> {
    static final JobKind<Input> KIND = new JobKind<>("load-model", Input.class);

    private final ModelProbe probe;
    private final Deployments deployments;
    private final CurrentWorkspace workspace;

    record Input(String workspace, String deployment, String model) {}

    LoadModelJob(ModelProbe probe, Deployments deployments, CurrentWorkspace workspace) {
        this.probe = probe;
        this.deployments = deployments;
        this.workspace = workspace;
    }

    static NewJob<Input> of(Deployment deployment) {
        return new NewJob<>(
                deployment.id(),
                deployment.id(),
                new Input(deployment.workspace(), deployment.id(), deployment.servedModel()));
    }

    @Override
    public JobKind<Input> kind() {
        return KIND;
    }

    @Override
    public Completion run(Input input, Lease lease) {
        return Patience.retry(
                () -> {
                    probe.load(input.model(), Audience.PATIENT);
                    return settling(input, null);
                },
                lease);
    }

    @Override
    public Optional<Completion> instead(Input input, Throwable fault) {
        return Optional.of(settling(input, Faults.describe(fault)));
    }

    private Completion settling(Input input, @Nullable String fault) {
        return () -> workspace.runIn(input.workspace(), () -> deployments.settle(input.deployment(), fault));
    }
}
