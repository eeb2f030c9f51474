package io.querysmith.trainer.model;

import io.quarkus.runtime.Startup;
import io.quarkus.runtime.configuration.MemorySize;
import io.querysmith.engine.model.Network;
import io.querysmith.engine.tensor.Device;
import io.querysmith.engine.tensor.Torch;
import io.querysmith.trainer.TrainerConfig;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The devices that the service computes on. A CPU's libtorch is not loaded until a model is needed. */
@Startup
@ApplicationScoped
public class Devices {
    /** The rest is for the runtime, and for what allocators waste. */
    private static final double USABLE_SHARE = 0.9;

    private final TrainerConfig config;
    private final List<Device> replicas;
    private final Map<Device, Started> started = new ConcurrentHashMap<>();

    record Started(Torch torch, DeviceMemory<Network> memory) {}

    /** A GPU that cannot be used stops the service from starting. */
    Devices(TrainerConfig config) {
        this.config = config;
        this.replicas = Device.listOf(config.device());
        replicas.stream().filter(Device::isCuda).forEach(gpu -> started.computeIfAbsent(gpu, this::start));
    }

    /** One for each replica of a training. The first also samples. */
    public List<Device> replicas() {
        return replicas;
    }

    /** Those of each replica's arithmetic. */
    public int threads() {
        return config.threads().orElse(Math.max(1, Runtime.getRuntime().availableProcessors() / replicas.size()));
    }

    Started started(Device device) {
        return started.computeIfAbsent(device, this::start);
    }

    private Started start(Device device) {
        Torch torch = Torch.start(device, threads());
        long capacity = config.memory().map(MemorySize::asLongValue).orElseGet(() ->
                (long) (USABLE_SHARE * torch.memory().orElse(Long.MAX_VALUE / 2)));
        return new Started(torch, new DeviceMemory<>(device.name(), capacity, Network::freeWeights, torch::rest));
    }
}
