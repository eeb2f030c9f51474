package io.querysmith.gateway.listing;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Conditions in HQL that a listed row must all meet. */
public record Criteria(String condition, Map<String, Object> parameters) {
    public static final Criteria NONE = new Criteria("true = true", Map.of());

    /** {@code more} refers to {@code value} by {@code name}. A value that is absent asks for nothing. */
    public Criteria and(String more, String name, @Nullable Object value) {
        if (value == null) {
            return this;
        }
        Map<String, Object> all = new HashMap<>(parameters);
        all.put(name, value);
        return new Criteria(condition + " and " + more, all);
    }

    public Criteria having(String field, @Nullable Object value) {
        return and(field + " = :" + field, field, value);
    }
}
