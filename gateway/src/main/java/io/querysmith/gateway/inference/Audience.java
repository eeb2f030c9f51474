package io.querysmith.gateway.inference;

import io.vertx.ext.web.RoutingContext;

/** Whoever waits for the trainer's answer. */
@FunctionalInterface
public interface Audience {
    /** For work that goes on whoever listens. */
    Audience PATIENT = _ -> {};

    /** Runs the action once there is no one to answer any more, which may be at once. */
    void whenGone(Runnable action);

    static Audience of(RoutingContext exchange) {
        return action -> {
            exchange.addEndHandler(_ -> action.run());
            if (exchange.response().closed()) {
                action.run();
            }
        };
    }
}
