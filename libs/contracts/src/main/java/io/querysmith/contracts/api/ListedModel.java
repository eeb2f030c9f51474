package io.querysmith.contracts.api;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A model in OpenAI's list.
 *
 * @param created zero for a base, whose age is not known
 * @param parent as in vLLM, the base that it was trained from
 */
public record ListedModel(
        String id,
        String object,
        long created,
        String ownedBy,
        @Nullable String parent) {
    public static ListedModel of(String id, Instant created, @Nullable String parent) {
        return new ListedModel(id, "model", created.getEpochSecond(), "querysmith", parent);
    }

    /** The list, which has no pages. */
    public record All(String object, List<ListedModel> data) {
        public static All of(List<ListedModel> models) {
            return new All("list", models);
        }
    }
}
