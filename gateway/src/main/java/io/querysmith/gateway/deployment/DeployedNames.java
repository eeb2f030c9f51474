package io.querysmith.gateway.deployment;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.querysmith.contracts.api.ListedModel;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.gateway.inference.Admission;
import io.querysmith.gateway.inference.ModelNaming;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;

/** Lets a deployment's name stand for its model on every route. */
@Singleton
final class DeployedNames implements ModelNaming {
    private final Deployments deployments;
    private final LoadingCache<String, Throttle> throttles = Caffeine.newBuilder()
            .expireAfterAccess(Duration.ofHours(1))
            .build(_ -> new Throttle(InstantSource.system()));

    DeployedNames(Deployments deployments) {
        this.deployments = deployments;
    }

    @Override
    public Optional<String> resolve(String name) {
        return usable(name).map(Deployment::servedModel);
    }

    @Override
    public Optional<Admission> admit(String name) {
        return usable(name)
                .map(deployment -> new Admission(
                        deployment.servedModel(), throttles.get(deployment.id()).admit(deployment.limits())));
    }

    @Override
    public List<ListedModel> list() {
        return deployments.all().stream()
                .filter(deployment -> deployment.status() == Deployment.Status.RUNNING)
                .map(deployment -> ListedModel.of(
                        deployment.name(),
                        deployment.createdAt(),
                        deployment.terms().baseModel()))
                .toList();
    }

    /** A request to one that is pending waits for the model, as it does with any other. */
    private Optional<Deployment> usable(String name) {
        if (!Deployment.isName(name)) {
            return Optional.empty();
        }
        Deployment deployment = deployments.get(name);
        if (deployment.status() == Deployment.Status.FAILED) {
            throw ApiException.untimely("The deployment has failed: " + deployment.failure());
        }
        return Optional.of(deployment);
    }
}
