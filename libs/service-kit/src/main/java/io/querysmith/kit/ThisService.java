package io.querysmith.kit;

import io.quarkus.runtime.ShutdownEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** The running service: its name, and whether it is on its way down. */
@Singleton
public final class ThisService {
    private final String name;
    private volatile boolean stopping;

    public ThisService(@ConfigProperty(name = "quarkus.application.name") String name) {
        this.name = name;
    }

    public String name() {
        return name;
    }

    /** Work that fails from here on is not at fault: it is left for the next start. */
    public boolean isStopping() {
        return stopping;
    }

    void onShutdown(@Observes @Priority(0) ShutdownEvent event) {
        stopping = true;
    }
}
