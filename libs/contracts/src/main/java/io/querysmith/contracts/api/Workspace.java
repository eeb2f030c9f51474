package io.querysmith.contracts.api;

/** What a key gives access to. Everything else that the API stores belongs to exactly one. */
public record Workspace(String id, long createdAt) implements Resource {
    /** The workspace of the bootstrap key, which always exists. */
    public static final String DEFAULT_ID = "default";

    @Override
    public String object() {
        return "workspace";
    }

    /** Asks for a new workspace, under an id of the operator's choice. */
    public record Request(String id) {}
}
