package io.querysmith.gateway.http;

import io.querysmith.contracts.api.Resource;

/** OpenAI's answer to a deletion. */
public record Deleted(String id, String object, boolean deleted) {

    public static Deleted of(Resource resource) {
        return new Deleted(resource.id(), resource.object(), true);
    }
}
