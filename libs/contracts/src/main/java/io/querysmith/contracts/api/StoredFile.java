package io.querysmith.contracts.api;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.querysmith.contracts.json.WireName;

/** An uploaded file. */
public record StoredFile(String id, long createdAt, String filename, long bytes, Purpose purpose) implements Resource {
    @Override
    public String object() {
        return "file";
    }

    /** OpenAI's clients wait for this. A file is checked when something is made of it. */
    @JsonProperty(value = "status", access = JsonProperty.Access.READ_ONLY)
    public String status() {
        return "processed";
    }

    /** What the file holds. */
    public enum Purpose implements WireName {
        PAGES,
        QUESTIONS,
        PDF,
        /** A document of any kind that is read, or a ZIP of some. */
        DOCUMENTS,
        TRAINING,
        ADAPTER,
        /** The conversations of a tuning job. */
        @JsonProperty("fine-tune")
        FINE_TUNE;

        @Override
        public String wireName() {
            return WireName.super.wireName().replace('_', '-');
        }
    }
}
