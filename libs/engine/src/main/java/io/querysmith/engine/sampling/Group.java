package io.querysmith.engine.sampling;

import io.querysmith.engine.blocks.Adaptation;

/** A request while it is being served. */
final class Group {
    private final SamplingRequest request;
    private final Adaptation adaptation;
    private final Progress.Listener listener;
    private boolean failed;

    Group(SamplingRequest request, Adaptation adaptation, Progress.Listener listener) {
        this.request = request;
        this.adaptation = adaptation;
        this.listener = listener;
    }

    SamplingRequest request() {
        return request;
    }

    Adaptation adaptation() {
        return adaptation;
    }

    boolean dropped() {
        return failed || !listener.interested();
    }

    void tell(Progress progress) {
        if (!failed) {
            failed = progress instanceof Progress.Failed;
            listener.accept(progress);
        }
    }
}
