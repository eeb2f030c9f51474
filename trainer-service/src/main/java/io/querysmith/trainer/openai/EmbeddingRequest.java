package io.querysmith.trainer.openai;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.search.Embedding;
import io.querysmith.engine.encoder.Encoder;
import io.querysmith.engine.encoder.EncoderFolder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * OpenAI's request for embeddings, with what a sentence-transformers folder adds.
 *
 * @param input a text, or a list of texts
 * @param dimensions keeps only the first so many
 * @param promptName one of the folder's prompts; absent for its default, and empty for none
 * @param truncate whether a text that is too long is read as far as it fits, which is the default, or refused
 * @param revision that of a run's encoder, which the files must still have
 */
record EmbeddingRequest(
        String model,
        JsonNode input,
        @Nullable String encodingFormat,
        @Nullable Integer dimensions,
        @Nullable String promptName,
        @Nullable Boolean truncate,
        @Nullable String revision) {
    private static final int MOST_INPUTS = 2048;
    private static final String BASE64 = "base64";

    static EmbeddingRequest read(String body) {
        EmbeddingRequest request;
        try {
            request = Json.mapper().treeToValue(RequestBody.objectIn(body), EmbeddingRequest.class);
        } catch (JsonProcessingException e) {
            throw RequestBody.malformed(e);
        }
        request.check();
        return request;
    }

    List<List<Integer>> rowsFor(Encoder encoder) {
        EncoderFolder folder = encoder.folder();
        BadRequest.require(
                dimensions == null || (dimensions >= 1 && dimensions <= folder.dimensions()),
                "dimensions",
                "from 1 to " + folder.dimensions());
        String prompt = promptIn(folder);
        List<List<Integer>> rows = new ArrayList<>();
        for (List<Integer> row : texts().parallelStream()
                .map(text -> encoder.tokenize(prompt + text.asText()))
                .toList()) {
            if (row.size() > folder.maxTokens() && Boolean.FALSE.equals(truncate)) {
                throw new BadRequest(
                        "context_length_exceeded",
                        "input",
                        "Input %d has %d tokens, and the encoder reads %d."
                                .formatted(rows.size(), row.size(), folder.maxTokens()));
            }
            BadRequest.require(!row.isEmpty(), "input", "free of texts in which the encoder finds no token");
            rows.add(encoder.truncate(row));
        }
        return rows;
    }

    /** As in OpenAI's API, a vector that is shortened has length 1. */
    Object format(float[] whole) {
        float[] numbers = dimensions == null || dimensions == whole.length
                ? whole
                : Embedding.of(Arrays.copyOf(whole, dimensions)).direction();
        return BASE64.equals(encodingFormat) ? Embedding.of(numbers).base64() : numbers;
    }

    private void check() {
        List<JsonNode> texts = texts();
        BadRequest.require(
                texts.stream().allMatch(JsonNode::isTextual),
                "input",
                "a text or a list of texts. Token ids are not taken, since a client's are another tokenizer's");
        BadRequest.require(
                !texts.isEmpty() && texts.size() <= MOST_INPUTS,
                "input",
                "a list of 1 to %d texts".formatted(MOST_INPUTS));
        BadRequest.require(texts.stream().noneMatch(text -> text.asText().isEmpty()), "input", "free of empty texts");
        BadRequest.require(
                encodingFormat == null || List.of("float", BASE64).contains(encodingFormat),
                "encoding_format",
                "float or base64");
    }

    private List<JsonNode> texts() {
        return input.isArray() ? input.valueStream().toList() : List.of(input);
    }

    private String promptIn(EncoderFolder folder) {
        if (promptName == null) {
            return folder.prompt();
        }
        String prompt = promptName.isEmpty() ? "" : folder.prompts().get(promptName);
        if (prompt == null) {
            throw BadRequest.invalid(
                    "prompt_name",
                    "one of the encoder's prompts, which are "
                            + new TreeSet<>(folder.prompts().keySet()));
        }
        return prompt;
    }
}
