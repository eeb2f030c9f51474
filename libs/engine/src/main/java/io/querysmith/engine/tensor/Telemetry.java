package io.querysmith.engine.tensor;

/** Unless told otherwise before it first loads, DJL reports usage and probes a cloud metadata address. */
public final class Telemetry {
    private Telemetry() {}

    public static void disable() {
        System.setProperty("OPT_OUT_TRACKING", "true");
        System.setProperty("ai.djl.offline", "true");
    }
}
