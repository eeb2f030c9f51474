package io.querysmith.engine.vision;

import io.querysmith.engine.tensor.Device;
import io.querysmith.engine.tensor.Dtype;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import java.util.function.Function;

/** What a frozen tower made of the most recently used pictures. It lies in main memory, to spare a GPU's. */
final class FeatureCache {
    private final Scope memory;
    private final Dtype dtype;
    private final long capacity;
    private final SequencedMap<String, List<Tensor>> oldestFirst = new LinkedHashMap<>();
    private long bytes;

    FeatureCache(Scope memory, Dtype dtype, long capacity) {
        this.memory = memory;
        this.dtype = dtype;
        this.capacity = capacity;
    }

    /** The tensors belong to {@code scope}, so they outlast being dropped from the cache. */
    synchronized List<Tensor> get(Scope scope, Picture picture, Function<Scope, List<Tensor>> encode) {
        List<Tensor> features = oldestFirst.remove(picture.identity());
        if (features == null) {
            try (Scope scratch = memory.inner()) {
                features = memory.callForAll(Vision.OPS, "moved", encode.apply(scratch), Device.CPU, dtype);
            }
            bytes += sizeOf(features);
        }
        oldestFirst.put(picture.identity(), features);
        List<Tensor> handed = scope.callForAll(Vision.OPS, "moved", features, scope.device(), dtype);
        while (bytes > capacity) {
            List<Tensor> dropped = oldestFirst.pollFirstEntry().getValue();
            bytes -= sizeOf(dropped);
            dropped.forEach(Tensor::free);
        }
        return handed;
    }

    private long sizeOf(List<Tensor> features) {
        return features.stream().mapToLong(Tensor::elements).sum() * dtype.bytes();
    }
}
