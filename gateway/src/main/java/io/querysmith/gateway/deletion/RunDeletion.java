package io.querysmith.gateway.deletion;

import io.querysmith.contracts.report.RunFiles;
import io.querysmith.contracts.run.RunStatus;
import io.querysmith.contracts.spec.BaselineSpec;
import io.querysmith.contracts.spec.CollectSpec;
import io.querysmith.contracts.spec.FinetuneSpec;
import io.querysmith.contracts.spec.JobSpec;
import io.querysmith.contracts.spec.LearnSpec;
import io.querysmith.contracts.spec.MergeSpec;
import io.querysmith.contracts.spec.RunSpec;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.gateway.checkpoint.Checkpoints;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.gateway.job.JobRemains;
import io.querysmith.gateway.leftover.Leftover;
import io.querysmith.gateway.leftover.Leftovers;
import io.querysmith.gateway.run.RunRow;
import io.querysmith.gateway.run.Runs;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.stream.Stream;

/** Deletes a run with all that it has made. Its corpus and question set stay, and so do a job's models. */
@ApplicationScoped
public class RunDeletion {

    private final Runs runs;
    private final RunUses uses;
    private final JobRemains jobs;
    private final CheckpointDeletion checkpoints;
    private final Checkpoints owned;
    private final Leftovers leftovers;

    RunDeletion(
            Runs runs,
            RunUses uses,
            JobRemains jobs,
            CheckpointDeletion checkpoints,
            Checkpoints owned,
            Leftovers leftovers) {
        this.owned = owned;
        this.runs = runs;
        this.uses = uses;
        this.jobs = jobs;
        this.checkpoints = checkpoints;
        this.leftovers = leftovers;
    }

    @Transactional
    public void delete(String id) {
        RunRow run = runs.require(id, LockModeType.PESSIMISTIC_WRITE);
        if (run.state().status() == RunStatus.RUNNING) {
            throw ApiException.conflict("The run is still running. Cancel it first.");
        }
        uses.resuming(run).ifPresent(other -> {
            throw ApiException.conflict(
                    "The run '%s' goes on from this one's progress. Wait for it, or cancel it.".formatted(other));
        });
        List<String> ofJob = jobs.remove(id);
        List<String> models = jobs.checkpointsOfModels(id);
        Stream.concat(ofJob.stream(), lastCheckpoint(run))
                .distinct()
                .filter(checkpoint -> !models.contains(checkpoint))
                .forEach(checkpoint -> checkpoints.discard(id, checkpoint));
        inputsOf(run.spec()).forEach(leftovers::add);
        leftovers.add(new Leftover.Folder(RunFiles.blobFolder(id)));
        leftovers.add(new Leftover.InServices(id, new RunEvent.Deleted(models)));
        runs.delete(run);
    }

    /** A run that ended while the trainer was writing it does not list it. One that went on from another may list that one's. */
    private Stream<String> lastCheckpoint(RunRow run) {
        return Stream.concat(
                Stream.ofNullable(run.state().results().checkpoint())
                        .filter(last -> last.runId().equals(run.id()))
                        .map(Checkpoint::id),
                owned.madeBy(run.id()).stream());
    }

    /** With what a run lets go of at its end, since it may be deleted before the gateway has heard of that. */
    private static Stream<Leftover> inputsOf(RunSpec spec) {
        return switch (spec) {
            case CollectSpec collect ->
                Stream.concat(
                        Stream.of(new Leftover.Shared(collect.questions())),
                        Stream.ofNullable(collect.agent().server())
                                .flatMap(server -> Stream.ofNullable(server.keyBlob()))
                                .map(Leftover.Blob::new));
            case JobSpec job ->
                Stream.concat(
                        Stream.of(new Leftover.TrainingInputs()),
                        job.data().files().stream().map(copy -> new Leftover.Blob(copy.blob())));
            case FinetuneSpec _ -> Stream.of(new Leftover.TrainingInputs());
            case LearnSpec _, BaselineSpec _, MergeSpec _ -> Stream.empty();
        };
    }
}
