package io.querysmith.store.event;

import io.querysmith.contracts.topic.RunEvent;

/** Every bean of this type hears each record of {@code run-events}, at least once, inside a transaction. */
public interface RunEventListener {
    void on(RunEvent event);
}
