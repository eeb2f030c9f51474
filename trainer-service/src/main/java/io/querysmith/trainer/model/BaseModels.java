package io.querysmith.trainer.model;

import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.engine.InsufficientMemoryException;
import io.querysmith.engine.ModelException;
import io.querysmith.engine.blocks.PackedWeights;
import io.querysmith.engine.blocks.Storage;
import io.querysmith.engine.hub.DownloadProgress;
import io.querysmith.engine.hub.ModelKind;
import io.querysmith.engine.memory.MemoryNeed;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.model.ModelSize;
import io.querysmith.engine.model.Network;
import io.querysmith.engine.tensor.Device;
import io.querysmith.engine.tensor.Precision;
import io.querysmith.trainer.TrainerConfig;
import jakarta.enterprise.context.ApplicationScoped;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/** The models in memory. A frozen one is loaded once on a device, and serves every adapter. */
@ApplicationScoped
public class BaseModels {
    /** A model gets a packed copy only if both take at most this share of the device. */
    private static final double MOST_SHARE_WITH_COPY = 0.5;

    private final ModelSources sources;
    private final Devices devices;
    private final Precision precision;
    private final Map<String, Found> found = new ConcurrentHashMap<>();

    private record Found(Path folder, ModelSize size) {}

    private record Key(String name, Storage storage) {}

    BaseModels(ModelSources sources, Devices devices, TrainerConfig config) {
        this.sources = sources;
        this.devices = devices;
        this.precision = config.precision();
    }

    /** Downloads the model if need be, and checks its files without loading them. */
    public ModelSize fetch(String name, DownloadProgress progress) {
        return find(name, progress).size();
    }

    /** The model's base on the first device. */
    public Loan borrow(ModelRef model) {
        return borrow(model.baseModel(), model.storage(), devices.replicas().getFirst(), _ -> 0);
    }

    /** For work that does not depend on the weights in memory: in 4 bits, if nothing else could fit. */
    public Loan borrowAsItFits(ModelRef model) {
        try {
            return borrow(model);
        } catch (InsufficientMemoryException _) {
            return borrow(new ModelRef(model.baseModel(), model.checkpointId(), true));
        }
    }

    /**
     * Loads the model if need be, but only if there is room for it and for the work.
     *
     * @throws InsufficientMemoryException if the device could never hold them
     */
    public Loan borrow(String name, Storage storage, Device device, ToLongFunction<MemoryNeed> work) {
        Found model = find(name, DownloadProgress.UNHEARD);
        var need = new MemoryNeed(model.size(), precision.dtypeOn(device), storage);
        Optional<Key> shared = storage.trained().isEmpty() ? Optional.of(new Key(name, storage)) : Optional.empty();
        try {
            Devices.Started place = devices.started(device);
            Supplier<Network> load = () -> LanguageModel.load(place.torch(), model.folder(), precision, storage);
            long withCopy = need.weights() + need.packedCopy();
            boolean mayPack = PackedWeights.existFor(device, need.dtype(), storage)
                    && withCopy <= MOST_SHARE_WITH_COPY * place.memory().capacity();
            long weights = mayPack ? withCopy : need.weights();
            return new Loan(place.memory().claim(shared, weights, work.applyAsLong(need), load), need, mayPack);
        } catch (ModelException e) {
            found.remove(name);
            throw new UnusableModelException(e);
        }
    }

    /** The bases that have been used, less checkpoints. */
    public Set<String> usedNames() {
        return found.keySet().stream().filter(name -> !Checkpoint.isId(name)).collect(Collectors.toUnmodifiableSet());
    }

    private Found find(String name, DownloadProgress progress) {
        Found known = found.get(name);
        if (known != null) {
            return known;
        }
        try {
            Path folder = sources.folderOf(name, ModelKind.LANGUAGE_MODEL, progress);
            return found.computeIfAbsent(name, _ -> new Found(folder, ModelSize.of(folder)));
        } catch (ModelException e) {
            throw new UnusableModelException(e);
        }
    }
}
