package io.querysmith.gateway.stepwise;

import io.querysmith.contracts.skill.StepCall;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.gateway.deletion.CheckpointDeletion;
import io.querysmith.gateway.file.UnwantedBlobs;
import io.querysmith.gateway.leftover.Leftover;
import io.querysmith.gateway.leftover.Leftovers;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;

/** Removes the steps that are no longer wanted. */
@ApplicationScoped
class StepFiles {

    private final CheckpointDeletion checkpoints;
    private final Leftovers leftovers;
    private final UnwantedBlobs unwanted;

    StepFiles(CheckpointDeletion checkpoints, Leftovers leftovers, UnwantedBlobs unwanted) {
        this.checkpoints = checkpoints;
        this.leftovers = leftovers;
        this.unwanted = unwanted;
    }

    /** A saved step stops being a model. It is refused if it is in use. */
    void withdraw(String checkpoint) {
        checkpoints.withdraw(checkpoint);
    }

    /** At once, since every step leaves some. The sweeper makes sure of it after a crash. */
    @Transactional
    void deleteAfterCommit(String checkpoint) {
        StepCall.FILES.forEach(file -> unwanted.deleteAfterCommit(Checkpoint.blobKey(checkpoint, file)));
        leftovers.add(new Leftover.Folder(Checkpoint.blobFolder(checkpoint)));
    }
}
