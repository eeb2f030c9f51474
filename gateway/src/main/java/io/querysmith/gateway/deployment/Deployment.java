package io.querysmith.gateway.deployment;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A name for a model that is known to load, with limits on its use.
 *
 * @param servedModel the name that the trainer knows the model by
 */
public record Deployment(
        String id,
        String name,
        String workspace,
        String servedModel,
        Terms terms,
        Limits limits,
        Status status,
        @Nullable String failure,
        Instant createdAt,
        Instant changedAt) {
    private static final String ENDING = "-deployed";

    /** Whether its model has been loaded. */
    public enum Status {
        PENDING,
        RUNNING,
        FAILED
    }

    /**
     * What it was made of.
     *
     * @param model as the request named it
     * @param warnings about the request
     */
    public record Terms(
            String model,
            String baseModel,
            @Nullable String title,
            @Nullable String plan,
            List<String> warnings) {}

    /** What each gateway lets through. */
    public record Limits(
            int capacity,
            @Nullable Integer requestsPerMinute,
            @Nullable Integer tokensPerMinute) {
        private static final int REQUESTS_PER_UNIT = 32;

        int requestsAtOnce() {
            return capacity * REQUESTS_PER_UNIT;
        }
    }

    /** It has no slash, since clients put it into paths unescaped. */
    public static String nameFor(String model, @Nullable String suffix) {
        return model.replaceAll("[^\\w.-]+", "-") + (suffix == null ? "" : "-" + suffix) + ENDING;
    }

    public static boolean isName(String name) {
        return name.endsWith(ENDING) && !name.contains("/");
    }
}
