package io.querysmith.engine.files;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;

/** One tensor in a safetensors header. The offsets count from the end of the header. */
record SafetensorsEntry(
        @JsonProperty(required = true) String dtype,
        @JsonProperty(required = true) List<Long> shape,
        @JsonProperty(required = true) List<Long> dataOffsets) {

    static final String METADATA_KEY = "__metadata__";

    SafetensorsEntry {
        if (dataOffsets.size() != 2 || dataOffsets.getFirst() < 0) {
            throw new IllegalArgumentException("data_offsets must be a start and an end");
        }
    }

    long start() {
        return dataOffsets.getFirst();
    }

    long end() {
        return dataOffsets.getLast();
    }

    long elements() {
        return shape.stream().reduce(1L, Math::multiplyExact);
    }
}
