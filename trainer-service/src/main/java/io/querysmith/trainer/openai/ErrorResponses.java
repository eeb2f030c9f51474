package io.querysmith.trainer.openai;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.api.ApiError;
import io.querysmith.engine.grammar.GrammarException;
import io.querysmith.kit.fault.Faults;
import io.querysmith.kit.fault.OutageException;
import io.querysmith.trainer.model.MemoryShortageException;
import io.querysmith.trainer.model.UnusableModelException;
import io.querysmith.trainer.sampling.QueueFullException;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

/** Answers every failure with OpenAI's error body. */
class ErrorResponses {
    private static final Logger LOG = Logger.getLogger(ErrorResponses.class);

    record Refusal(int status, ApiError body) {}

    @ServerExceptionMapper
    Response answer(RuntimeException fault) {
        Refusal refusal = refusalOf(fault);
        Response.ResponseBuilder response = Response.status(refusal.status())
                .type(MediaType.APPLICATION_JSON_TYPE)
                .entity(refusal.body());
        return switch (refusal.status()) {
            // OpenAI's clients would try a conflict again.
            case 409 -> response.header("x-should-retry", "false").build();
            case 429 -> response.header("Retry-After", "1").build();
            default -> response.build();
        };
    }

    static Refusal refusalOf(RuntimeException fault) {
        String message = Faults.describe(fault);
        return switch (fault) {
            case BadRequest refusal -> error(400, refusal.code(), refusal.param(), message);
            case GrammarException _ -> error(400, "invalid_value", "response_format", message);
            case UnusableModelException _ -> error(404, "model_not_found", "model", message);
            // Not a 400, which a run would score as one miss after another.
            case MemoryShortageException _ -> error(409, "insufficient_memory", "model", message);
            case InvalidInputException _ -> error(400, "invalid_value", "model", message);
            case QueueFullException _ -> error(429, "rate_limit_exceeded", null, message);
            case WebApplicationException http ->
                error(http.getResponse().getStatus(), "invalid_request", null, message);
            case RuntimeException _ when Faults.isDiskFull(fault) -> error(507, "disk_full", null, message);
            // Not a 500, which a run would in the end blame on its question.
            case RuntimeException _
            when Faults.isPassing(fault) ->
                error(503, "unavailable", null, "The database is unavailable. Try again shortly.");
            case OutageException _ -> error(503, "unavailable", null, message);
            default -> {
                LOG.error("A request failed", fault);
                yield error(500, "internal_error", null, "trainer-service failed; its log has the cause.");
            }
        };
    }

    private static Refusal error(int status, String code, @Nullable String param, String message) {
        String type = status < 500 ? "invalid_request_error" : "server_error";
        return new Refusal(status, new ApiError(new ApiError.Detail(message, type, param, code)));
    }
}
