package io.querysmith.gateway.modelstudio.serving;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.querysmith.gateway.deployment.Deployment;
import io.querysmith.gateway.modelstudio.ModelStudio;
import org.jspecify.annotations.Nullable;

/** A deployment in Model Studio's shape. */
@JsonInclude(JsonInclude.Include.NON_NULL)
record DeploymentView(
        String deployedModel,
        @Nullable String name,
        String modelName,
        String baseModel,
        String status,
        @Nullable String message,
        int capacity,
        int baseCapacity,
        int readyCapacity,
        @Nullable Integer rpmLimit,
        @Nullable Integer tpmLimit,
        @Nullable String plan,
        String gmtCreate,
        String gmtModified,
        String workspaceId,
        String chargeType,
        String creator,
        String modifier) {
    static final int BASE_CAPACITY = 1;

    static DeploymentView of(Deployment deployment) {
        return of(deployment, deployment.status().name());
    }

    /** A change takes no time, so only the answer to it shows the status that it has at Model Studio. */
    static DeploymentView of(Deployment deployment, String status) {
        Deployment.Terms terms = deployment.terms();
        Deployment.Limits limits = deployment.limits();
        return new DeploymentView(
                deployment.name(),
                terms.title(),
                terms.model(),
                terms.baseModel(),
                status,
                deployment.failure(),
                limits.capacity(),
                BASE_CAPACITY,
                deployment.status() == Deployment.Status.RUNNING ? limits.capacity() : 0,
                limits.requestsPerMinute(),
                limits.tokensPerMinute(),
                terms.plan(),
                ModelStudio.isoTime(deployment.createdAt()),
                ModelStudio.isoTime(deployment.changedAt()),
                deployment.workspace(),
                "post_paid",
                deployment.workspace(),
                deployment.workspace());
    }
}
