package io.querysmith.gateway.moondream;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.json.JsonProblems;
import io.querysmith.gateway.http.ApiException;
import java.io.IOException;

/** Reads requests as the vendor does: unknown fields are passed over. */
final class Bodies {
    /** Python writes NaN, which is read so that its place can be named. */
    private static final ObjectReader READER = Json.mapper()
            .reader()
            .with(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private Bodies() {}

    static <T> T read(byte[] body, Class<T> type) {
        return as(tree(body), type);
    }

    static JsonNode tree(byte[] body) {
        try {
            return READER.readTree(body);
        } catch (StreamConstraintsException e) {
            throw e.getOriginalMessage().startsWith("String")
                    ? ApiException.tooLarge(null, "A text in the body is too long. An image may have 10 MB.")
                    : new InvalidInputException(
                            "The body is nested too deeply, or has a name or a number that is too long.", e);
        } catch (JsonProcessingException e) {
            throw refusal(e);
        } catch (IOException e) {
            throw new InvalidInputException("The body is not UTF-8.", e);
        }
    }

    static <T> T as(JsonNode body, Class<T> type) {
        if (!body.isObject()) {
            throw new InvalidInputException("The request must be a JSON object.");
        }
        try {
            return READER.treeToValue(body, type);
        } catch (JsonProcessingException e) {
            throw refusal(e);
        }
    }

    private static ApiException refusal(JsonProcessingException problem) {
        String field = JsonProblems.field(problem).orElse(null);
        return new ApiException(400, "invalid_input", field, "In the request, " + JsonProblems.describe(problem) + ".");
    }
}
