package io.querysmith.rollout;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkus.jackson.ObjectMapperCustomizer;
import io.querysmith.contracts.json.Json;
import jakarta.inject.Singleton;

/** Requests are in the JSON of the topics. */
@Singleton
final class WireFormat implements ObjectMapperCustomizer {
    @Override
    public void customize(ObjectMapper mapper) {
        Json.configure(mapper);
    }
}
