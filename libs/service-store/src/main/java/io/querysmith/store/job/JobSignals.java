package io.querysmith.store.job;

import io.querysmith.store.Signal;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Connects the queue to the dispatcher of each kind of job. */
@Singleton
final class JobSignals {
    private final Map<String, Signal> byKind = new ConcurrentHashMap<>();

    Signal of(JobKind<?> kind) {
        return byKind.computeIfAbsent(kind.name(), _ -> new Signal());
    }
}
