package io.querysmith.store.event;

import io.querysmith.contracts.topic.RunEvent;
import java.util.List;

/** Every bean of this type hears each record of {@code run-events}, at least once, inside a transaction. */
public interface RunEventListener {
    void on(RunEvent event);

    /** Trajectories come by the thousand, and are not even parsed in a service where nobody asks for them. */
    default boolean wantsSearched() {
        return false;
    }

    /** The events are of one run, and in order. */
    default void onEach(List<RunEvent> events) {
        events.forEach(this::on);
    }
}
