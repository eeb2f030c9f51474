package io.querysmith.trainer.model;

import io.querysmith.contracts.Ids;
import io.querysmith.engine.InsufficientMemoryException;
import io.querysmith.engine.ModelException;
import io.querysmith.engine.encoder.Encoder;
import io.querysmith.engine.encoder.EncoderFolder;
import io.querysmith.engine.hub.DownloadProgress;
import io.querysmith.engine.hub.ModelKind;
import io.querysmith.engine.model.Network;
import io.querysmith.engine.tensor.Torch;
import io.querysmith.kit.fault.Faults;
import io.querysmith.trainer.TrainerConfig;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;

/** The encoders in memory, on the first device. They share its accounts with the language models. */
@ApplicationScoped
public class EncoderModels {
    /** Gradients, and AdamW's two moments. */
    private static final int COPIES_FOR_TRAINING = 3;

    private final ModelSources sources;
    private final Devices devices;
    private final int tokensPerPass;
    private final Map<String, Found> found = new ConcurrentHashMap<>();

    /** {@code revision} stands for the content of its files. */
    public record Found(String name, EncoderFolder folder, String revision) {
        /** An empty one asks for nothing. */
        public Found atRevision(String wanted) {
            if (!wanted.isEmpty() && !wanted.equals(revision)) {
                throw UnusableModelException.replaced(name);
            }
            return this;
        }
    }

    /** An encoder that stays in memory until this closes. */
    public static final class Borrowed implements AutoCloseable {
        private final DeviceMemory<Network>.Claim claim;

        private Borrowed(DeviceMemory<Network>.Claim claim) {
            this.claim = claim;
        }

        public Encoder encoder() {
            return (Encoder) claim.model();
        }

        @Override
        public void close() {
            claim.close();
        }
    }

    EncoderModels(ModelSources sources, Devices devices, TrainerConfig config) {
        this.sources = sources;
        this.devices = devices;
        this.tokensPerPass = config.training().tokensPerPass();
    }

    /** Downloads the encoder if need be, and checks its files without loading them. */
    public Found fetch(String name, DownloadProgress progress) {
        Found known = found.get(name);
        if (known != null && known.folder().isUnchanged()) {
            return known;
        }
        try {
            var folder = new EncoderFolder(sources.folderOf(name, ModelKind.ENCODER, progress));
            // The digest reads every weight, and a batch's questions all come at once: one of them does it.
            return found.compute(
                    name,
                    (_, other) -> other != null && other.folder().isUnchanged()
                            ? other
                            : new Found(name, folder, Ids.derive("rev", folder.digest())));
        } catch (ModelException e) {
            throw new UnusableModelException(e);
        }
    }

    /** The frozen one that all requests share, with its packed copy. Its passes are small beside the room that a device keeps. */
    public Borrowed borrow(Found encoder) {
        return claim(
                encoder, Optional.of(encoder.revision()), 2 * encoder.folder().weightBytes(), 0, Encoder::frozen);
    }

    /** A copy of its own, with room for the optimiser. */
    public Borrowed borrowToTrain(Found encoder) {
        EncoderFolder folder = encoder.folder();
        return claim(
                encoder,
                Optional.empty(),
                folder.weightBytes(),
                COPIES_FOR_TRAINING * folder.weightBytes() + folder.trainingPassBytes(tokensPerPass),
                Encoder::trainable);
    }

    private Borrowed claim(
            Found encoder,
            Optional<String> sharedAs,
            long weights,
            long work,
            BiFunction<Torch, EncoderFolder, Encoder> load) {
        Devices.Started place = devices.started(devices.replicas().getFirst());
        try {
            return new Borrowed(
                    place.memory().claim(sharedAs, weights, work, () -> load.apply(place.torch(), encoder.folder())));
        } catch (ModelException e) {
            found.remove(encoder.name());
            throw new UnusableModelException(e);
        } catch (InsufficientMemoryException e) {
            throw new MemoryShortageException(
                    "The encoder '%s' does not fit in this memory. %s Use a smaller one."
                            .formatted(encoder.name(), Faults.describe(e)),
                    e);
        }
    }
}
