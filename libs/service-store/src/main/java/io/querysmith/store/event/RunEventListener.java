package io.querysmith.store.event;

import io.querysmith.contracts.topic.RunEvent;
import java.util.List;

/** Every bean of this type hears each record of {@code run-events}, at least once, inside a transaction. */
public interface RunEventListener {
    void on(RunEvent event);

    /** The events are of one run, and in order. */
    default void onEach(List<RunEvent> events) {
        events.forEach(this::on);
    }
}
