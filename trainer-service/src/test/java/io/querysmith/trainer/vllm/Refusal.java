package io.querysmith.trainer.vllm;

import java.util.HashMap;
import java.util.Map;

/** Ends a request to the stand-in with one of vLLM's errors. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final int status;

    private Refusal(int status, String message) {
        super(message);
        this.status = status;
    }

    static void unless(boolean met, int status, String message) {
        if (!met) {
            throw new Refusal(status, message);
        }
    }

    Map<String, Object> body(boolean flat) {
        String type = Map.of(400, "BadRequestError", 404, "NotFoundError").getOrDefault(status, "InternalServerError");
        Map<String, Object> fields = new HashMap<>(Map.of("message", getMessage(), "type", type, "code", status));
        if (!flat) {
            return Map.of("error", fields);
        }
        fields.put("object", "error");
        return fields;
    }
}
