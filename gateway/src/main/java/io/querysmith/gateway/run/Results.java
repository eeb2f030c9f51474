package io.querysmith.gateway.run;

import io.querysmith.contracts.run.Sampling;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.Evaluation;
import io.querysmith.contracts.topic.RunEvent;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a run's stages have yielded so far.
 *
 * @param contextLength of the model, if the trainer has loaded it
 * @param dev the comparison on the dev split
 * @param files blobs that services have offered, by name
 */
public record Results(
        String model,
        @Nullable Integer contextLength,
        boolean seesImages,
        @Nullable Checkpoint checkpoint,
        @Nullable Evaluation dev,
        Map<String, String> files) {
    private static final int REPLIES_PER_CONTEXT = 4;

    /** Leaves most of a small model's context to its prompt, whatever length of reply was asked for. */
    public Sampling fit(Sampling sampling) {
        return contextLength == null ? sampling : sampling.atMost(Math.max(1, contextLength / REPLIES_PER_CONTEXT));
    }

    public Results with(RunEvent.ModelReady ready) {
        return new Results(ready.model(), ready.contextLength(), ready.seesImages(), checkpoint, dev, files);
    }

    public Results with(Checkpoint trained) {
        return new Results(model, contextLength, seesImages, trained, dev, files);
    }

    public Results with(Evaluation onDev) {
        return new Results(model, contextLength, seesImages, checkpoint, onDev, files);
    }

    public Results with(Map<String, String> moreFiles) {
        Map<String, String> all = new TreeMap<>(files);
        all.putAll(moreFiles);
        return new Results(model, contextLength, seesImages, checkpoint, dev, all);
    }
}
