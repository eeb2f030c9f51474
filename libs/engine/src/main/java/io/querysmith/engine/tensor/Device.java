package io.querysmith.engine.tensor;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Where tensors lie and are computed, named as PyTorch names it. */
public record Device(String name) {
    private static final Pattern NAME = Pattern.compile("cpu|cuda(:\\d{1,2})?");
    private static final String FIRST_GPU = "cuda:0";

    public static final Device CPU = new Device("cpu");

    public Device {
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException(
                    "'%s' is not a device. Use cpu, cuda, cuda:N, or several with commas between.".formatted(name));
        }
        name = name.equals("cuda") ? FIRST_GPU : name;
    }

    /** Reads a list such as {@code cuda:0,cuda:1}. */
    public static List<Device> listOf(String names) {
        List<Device> devices = Arrays.stream(names.split(",", -1))
                .map(name -> new Device(name.strip()))
                .toList();
        if (devices.stream().map(Device::isCuda).distinct().count() > 1) {
            throw new IllegalArgumentException("'%s' mixes the CPU with GPUs. Name one kind.".formatted(names));
        }
        return devices;
    }

    public boolean isCuda() {
        return !equals(CPU);
    }

    int gpuIndex() {
        return Integer.parseInt(name.substring(name.indexOf(':') + 1));
    }

    @Override
    public String toString() {
        return name;
    }
}
