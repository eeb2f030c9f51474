package io.querysmith.trainer.training;

import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.engine.encoder.Encoder;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.kit.blob.VectorBlobs;
import io.querysmith.store.job.Lease;
import io.querysmith.trainer.TrainerConfig;
import io.querysmith.trainer.model.EncoderModels;
import io.querysmith.trainer.model.ModelRef;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Optional;

/** An encoder's training, from samples to a checkpoint's files. Called again after a crash, it resumes. */
@ApplicationScoped
class EncoderRound {
    private final EncoderModels encoders;
    private final Sittings sittings;
    private final BlobStore blobs;
    private final int tokensPerPass;

    EncoderRound(EncoderModels encoders, Sittings sittings, BlobStore blobs, TrainerConfig config) {
        this.encoders = encoders;
        this.sittings = sittings;
        this.blobs = blobs;
        this.tokensPerPass = config.training().tokensPerPass();
    }

    /** The checkpoint is a draft until it is published. */
    Checkpoint train(Assignment work, Purpose.Contrast purpose, TrainingReporter reporter, Lease lease) {
        EncoderModels.Found base = encoders.fetch(purpose.encoder().model(), (_, _, _) -> lease.check())
                .atRevision(purpose.encoder().revision());
        try (EncoderModels.Borrowed borrowed = encoders.borrowToTrain(base)) {
            Encoder encoder = borrowed.encoder();
            var pupil = EncoderPupil.of(
                    encoder,
                    purpose,
                    work.samples(),
                    new VectorBlobs(blobs, purpose.index()).read(),
                    tokensPerPass,
                    reporter::warn);
            CheckpointWriter writer = sittings.writer(
                    work,
                    new ModelRef(base.name(), Optional.empty(), false),
                    new CheckpointWriter.Product(
                            Checkpoint.Kind.ENCODER, base.folder().path(), encoder::export),
                    pupil.examples().size(),
                    lease);
            return sittings.hold(
                    work,
                    reporter,
                    lease,
                    sitting -> sitting.complete(
                            new TrainingLoop<>(pupil, work.plan(), reporter, sitting.folder()), writer, _ -> {}));
        }
    }
}
