package io.querysmith.gateway.http;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.api.ApiError;
import io.querysmith.contracts.json.JsonProblems;
import io.querysmith.kit.fault.Faults;
import io.querysmith.kit.fault.OutageException;
import jakarta.ws.rs.ForbiddenException;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Locale;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

/** Gives every failure OpenAI's error body. */
public class ErrorAnswers {
    private static final Logger LOG = Logger.getLogger(ErrorAnswers.class);
    public static final String SEE_THE_ROUTES = "/v1/openapi describes the routes.";

    static final String INVALID_INPUT = "invalid_input";

    public static ApiError body(int status, String code, String message, @Nullable String param) {
        return new ApiError(
                new ApiError.Detail(message, status >= 500 ? "server_error" : "invalid_request_error", param, code));
    }

    @ServerExceptionMapper
    public Response answer(Exception fault) {
        return switch (fault) {
            case ApiException refusal ->
                answer(refusal.status(), refusal.code(), Faults.describe(fault), refusal.param());
            case ForbiddenException _ -> answer(403, "forbidden", Faults.describe(fault), null);
            case InvalidInputException _ -> answer(400, INVALID_INPUT, Faults.describe(fault), null);
            case JsonProcessingException json -> badBody(json);
            case WebApplicationException web
            when web.getCause() instanceof JsonProcessingException json -> badBody(json);
            case WebApplicationException web ->
                refusedByRouting(web.getResponse().getStatusInfo());
            default -> unexpected(fault);
        };
    }

    /** Quarkus has a mapper for this type, which would win over the general one above. */
    @ServerExceptionMapper
    Response mismatch(MismatchedInputException fault) {
        return badBody(fault);
    }

    private static Response badBody(JsonProcessingException fault) {
        String param = JsonProblems.field(fault).orElse(null);
        return answer(400, INVALID_INPUT, "In the request's body, " + JsonProblems.describe(fault) + ".", param);
    }

    private static Response refusedByRouting(Response.StatusType status) {
        String code = status.getReasonPhrase().toLowerCase(Locale.ROOT).replace(' ', '_');
        return answer(status.getStatusCode(), code, status.getReasonPhrase() + ". " + SEE_THE_ROUTES, null);
    }

    private static Response unexpected(Exception fault) {
        if (Faults.isDiskFull(fault)) {
            return answer(507, "disk_full", Faults.toRunError(fault, "gateway").message(), null);
        }
        LOG.error("A request failed", fault);
        if (fault instanceof OutageException) {
            return answer(503, "unavailable", Faults.describe(fault), null);
        }
        return Faults.isPassing(fault)
                ? answer(503, "unavailable", "The database is unavailable. Try again shortly.", null)
                : answer(500, "internal", "The gateway failed: " + Faults.describe(fault), null);
    }

    private static Response answer(int status, String code, String message, @Nullable String param) {
        return Response.status(status)
                .type(MediaType.APPLICATION_JSON)
                // OpenAI's clients would try a conflict again.
                .header("x-should-retry", status == 409 ? "false" : null)
                .entity(body(status, code, message, param))
                .build();
    }
}
