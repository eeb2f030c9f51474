package io.querysmith.gateway.deployment;

import io.querysmith.contracts.json.Json;
import io.querysmith.gateway.workspace.OwnedRow;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A {@link Deployment}. */
@Entity
@Table(name = "deployment")
class DeploymentRow extends OwnedRow {
    private String name;
    private String servedModel;
    private String terms;
    private String limits;

    @Enumerated(EnumType.STRING)
    private Deployment.Status status;

    private @Nullable String failure;
    private Instant changedAt;

    DeploymentRow() {}

    DeploymentRow(String name, String servedModel, Deployment.Terms terms, Deployment.Limits limits) {
        super("deployment");
        this.name = name;
        this.servedModel = servedModel;
        this.terms = Json.write(terms);
        this.limits = Json.write(limits);
        this.status = Deployment.Status.PENDING;
        this.changedAt = Instant.now();
    }

    Deployment view() {
        return new Deployment(
                id(),
                name,
                workspaceId(),
                servedModel,
                Json.read(terms, Deployment.Terms.class),
                Json.read(limits, Deployment.Limits.class),
                status,
                failure,
                createdAt(),
                changedAt);
    }

    void limitTo(Deployment.Limits next) {
        limits = Json.write(next);
        changedAt = Instant.now();
    }

    void settle(@Nullable String fault) {
        status = fault == null ? Deployment.Status.RUNNING : Deployment.Status.FAILED;
        failure = fault;
        changedAt = Instant.now();
    }
}
