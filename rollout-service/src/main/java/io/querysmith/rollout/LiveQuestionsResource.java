package io.querysmith.rollout;

import io.querysmith.contracts.run.Finding;
import io.querysmith.contracts.run.LiveQuestion;
import io.querysmith.contracts.run.RunError;
import io.querysmith.kit.ThisService;
import io.querysmith.kit.fault.Faults;
import io.querysmith.rollout.policy.Policies;
import io.querysmith.rollout.search.TopicSearch;
import io.smallrye.common.annotation.RunOnVirtualThread;
import io.vertx.core.http.HttpServerResponse;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.concurrent.CancellationException;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Searches for a user who waits. Nothing is stored, so there is no job and no topic: a failed request is sent again. */
@Path("/v1/questions")
class LiveQuestionsResource {
    private static final Logger LOG = Logger.getLogger(LiveQuestionsResource.class);

    private final ModelAccess models;
    private final TopicSearch search;
    private final ThisService service;

    LiveQuestionsResource(ModelAccess models, TopicSearch search, ThisService service) {
        this.models = models;
        this.search = search;
        this.service = service;
    }

    @POST
    @RunOnVirtualThread
    public Finding ask(LiveQuestion question, HttpServerResponse response) {
        Runnable checkWanted = () -> {
            if (response.closed()) {
                throw new CancellationException("The gateway has stopped waiting");
            }
        };
        return Policies.find(
                question, models.of(question, checkWanted), query -> search.search(question, query, checkWanted));
    }

    @ServerExceptionMapper
    Response failed(RuntimeException fault) {
        RunError error = Faults.toRunError(fault, service.name());
        if (error.code() == RunError.Code.INTERNAL && !(fault instanceof CancellationException)) {
            LOG.error("A live question failed", fault);
        }
        return Response.status(Response.Status.SERVICE_UNAVAILABLE)
                .entity(error)
                .build();
    }
}
