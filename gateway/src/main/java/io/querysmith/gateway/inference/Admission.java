package io.querysmith.gateway.inference;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;

/**
 * Leave for one request to use a model, until it is closed.
 *
 * @param model the name that the trainer knows it by
 */
public record Admission(String model, Meter meter) implements AutoCloseable {
    /** Keeps count for a model that has limits. */
    public interface Meter {
        Meter NONE = new Meter() {
            @Override
            public void used(int tokens) {}

            @Override
            public void ended() {}
        };

        /** Is told the request's total so far, any number of times. */
        void used(int tokens);

        void ended();
    }

    static Admission unlimited(String model) {
        return new Admission(model, Meter.NONE);
    }

    /** The trainer's route, for a body that has the model's public name. */
    public String route(String path) {
        return path + "?resolved=" + URLEncoder.encode(model, UTF_8);
    }

    @Override
    public void close() {
        meter.ended();
    }
}
