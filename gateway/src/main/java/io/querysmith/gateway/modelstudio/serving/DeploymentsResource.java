package io.querysmith.gateway.modelstudio.serving;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.gateway.deployment.Deployment;
import io.querysmith.gateway.deployment.Deployments;
import io.querysmith.gateway.deployment.ModelProbe;
import io.querysmith.gateway.http.Given;
import io.querysmith.gateway.http.Settings;
import io.querysmith.gateway.inference.ServedModels;
import io.querysmith.gateway.job.StartingModel;
import io.querysmith.gateway.job.StartingModels;
import io.querysmith.gateway.modelstudio.Envelope;
import io.querysmith.gateway.modelstudio.EventStream;
import io.querysmith.gateway.modelstudio.ModelStudio;
import io.querysmith.gateway.modelstudio.Page;
import io.querysmith.gateway.modelstudio.PageQuery;
import io.smallrye.common.annotation.RunOnVirtualThread;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import java.time.Duration;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** Model Studio's deployments. */
@Path(ModelStudio.ROOT + "/deployments")
@RunOnVirtualThread
class DeploymentsResource {
    private static final PageQuery.Kind DEPLOYMENTS = new PageQuery.Kind("deployments", 50, 200);
    private static final PageQuery.Kind MODELS = new PageQuery.Kind("models", 50, 200);
    private static final String UPDATING = "UPDATING";
    private static final Duration POLL = Duration.ofMillis(300);

    private final Deployments deployments;
    private final StartingModels models;
    private final ServedModels served;
    private final ModelProbe probe;

    record Deployable(String modelName, int baseCapacity) {}

    DeploymentsResource(Deployments deployments, StartingModels models, ServedModels served, ModelProbe probe) {
        this.deployments = deployments;
        this.models = models;
        this.served = served;
        this.probe = probe;
    }

    @POST
    public Envelope<DeploymentView> create(@Nullable JsonNode body) {
        var request = DeploymentRequest.of(Given.body(body));
        String name = request.name();
        Deployment.Limits limits = request.limits();
        StartingModel model = models.named(request.model());
        Deployment.Terms terms = request.terms(model.root());
        probe.refuseIfUnknown(model.name());
        return Envelope.of(DeploymentView.of(deployments.create(name, model.name(), terms, limits)));
    }

    @GET
    public Envelope<Page<DeploymentView>> list(@BeanParam PageQuery query) {
        return Envelope.of(query.of(
                DEPLOYMENTS, deployments.all().stream().map(DeploymentView::of).toList()));
    }

    @GET
    @Path("models")
    public Envelope<Page<Deployable>> deployable(@BeanParam PageQuery query) {
        return Envelope.of(query.of(
                MODELS,
                served.list().stream()
                        .filter(model -> !Deployment.isName(model.id()))
                        .map(model -> new Deployable(model.id(), DeploymentView.BASE_CAPACITY))
                        .toList()));
    }

    @GET
    @Path("{name}")
    public Envelope<DeploymentView> get(@RestPath String name) {
        return Envelope.of(DeploymentView.of(deployments.get(name)));
    }

    @PUT
    @Path("{name}/scale")
    public Envelope<DeploymentView> scale(@RestPath String name, @Nullable JsonNode body) {
        int capacity = Given.part(
                "'capacity'",
                DeploymentRequest.capacityIn(new Settings("", body)).orElse(null));
        Deployment scaled = deployments.change(
                name, limits -> new Deployment.Limits(capacity, limits.requestsPerMinute(), limits.tokensPerMinute()));
        return Envelope.of(DeploymentView.of(scaled, UPDATING));
    }

    @PUT
    @Path("{name}/update")
    public Envelope<DeploymentView> update(@RestPath String name, @Nullable JsonNode body) {
        var given = new Settings("", Given.body(body));
        Deployment updated = deployments.change(name, limits -> DeploymentRequest.withRates(given, limits));
        return Envelope.of(DeploymentView.of(updated, UPDATING));
    }

    @DELETE
    @Path("{name}")
    public Envelope<DeploymentView> delete(@RestPath String name) {
        return Envelope.of(DeploymentView.of(deployments.delete(name), "DELETING"));
    }

    @GET
    @Path("{name}/stream")
    public void stream(@RestPath String name, RoutingContext exchange) {
        EventStream.serve(exchange, events -> {
            Deployment deployment = deployments.get(name);
            events.send("Loading %s.".formatted(deployment.terms().model()));
            deployment.terms().warnings().forEach(events::send);
            while (deployment.status() == Deployment.Status.PENDING && events.pause(POLL)) {
                deployment = deployments.get(name);
            }
            events.send("The deployment is %s. %s"
                    .formatted(deployment.status(), requireNonNullElse(deployment.failure(), ""))
                    .strip());
        });
    }
}
