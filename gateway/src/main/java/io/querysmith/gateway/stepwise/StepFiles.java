package io.querysmith.gateway.stepwise;

import io.querysmith.contracts.skill.StepCall;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.gateway.file.UnwantedBlobs;
import jakarta.inject.Singleton;

/** Removes the files of steps that are no longer wanted. */
@Singleton
final class StepFiles {
    private final UnwantedBlobs unwanted;

    StepFiles(UnwantedBlobs unwanted) {
        this.unwanted = unwanted;
    }

    void deleteAfterCommit(String checkpoint) {
        StepCall.FILES.forEach(file -> unwanted.deleteAfterCommit(Checkpoint.blobKey(checkpoint, file)));
    }
}
