package io.querysmith.contracts.api;

import io.querysmith.contracts.json.WireName;

/** An uploaded file. */
public record StoredFile(String id, long createdAt, String filename, long bytes, Purpose purpose) implements Resource {
    @Override
    public String object() {
        return "file";
    }

    /** What the file holds. */
    public enum Purpose implements WireName {
        PAGES,
        QUESTIONS,
        PDF,
        TRAINING,
        ADAPTER
    }
}
