package io.querysmith.trainer.openai;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkus.jackson.ObjectMapperCustomizer;
import io.querysmith.contracts.json.Json;
import jakarta.inject.Singleton;

/** OpenAI's JSON is snake_case, like our own. */
@Singleton
class WireFormat implements ObjectMapperCustomizer {
    @Override
    public void customize(ObjectMapper mapper) {
        Json.configure(mapper);
    }
}
