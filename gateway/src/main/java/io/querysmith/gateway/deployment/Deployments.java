package io.querysmith.gateway.deployment;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.quarkus.panache.common.Sort;
import io.querysmith.gateway.checkpoint.Checkpoints;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.gateway.http.Given;
import io.querysmith.gateway.workspace.Workspaces;
import io.querysmith.store.job.JobQueue;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Makes, finds, changes and deletes a workspace's deployments. */
@ApplicationScoped
@Transactional
public class Deployments {
    private final Rows rows;
    private final Workspaces workspaces;
    private final JobQueue jobs;
    private final Checkpoints checkpoints;

    Deployments(Rows rows, Workspaces workspaces, JobQueue jobs, Checkpoints checkpoints) {
        this.rows = rows;
        this.workspaces = workspaces;
        this.jobs = jobs;
        this.checkpoints = checkpoints;
    }

    public Deployment create(String name, String servedModel, Deployment.Terms terms, Deployment.Limits limits) {
        workspaces.lockCurrent();
        checkpoints.hold(servedModel);
        if (rows.count("name", name) > 0) {
            throw ApiException.conflict(
                    "There is already a deployment '%s'. Give the new one another 'suffix'.".formatted(name));
        }
        var row = new DeploymentRow(name, servedModel, terms, limits);
        rows.persist(row);
        jobs.add(LoadModelJob.KIND, LoadModelJob.of(row.view()));
        return row.view();
    }

    public Deployment get(String name) {
        return require(name, LockModeType.NONE).view();
    }

    /** Newest first. */
    public List<Deployment> all() {
        return rows.listAll(Sort.descending("position")).stream()
                .map(DeploymentRow::view)
                .toList();
    }

    public boolean anyServes(String servedModel) {
        return rows.count("servedModel", servedModel) > 0;
    }

    public Deployment change(String name, UnaryOperator<Deployment.Limits> change) {
        DeploymentRow row = require(name, LockModeType.PESSIMISTIC_WRITE);
        if (row.view().status() == Deployment.Status.FAILED) {
            throw ApiException.untimely("The deployment has failed. Delete it, and make another.");
        }
        row.limitTo(change.apply(row.view().limits()));
        return row.view();
    }

    public Deployment delete(String name) {
        DeploymentRow row = require(name, LockModeType.PESSIMISTIC_WRITE);
        rows.delete(row);
        return row.view();
    }

    /** Does nothing if it has been deleted in the meantime. */
    void settle(String id, @Nullable String fault) {
        rows.findByIdOptional(id, LockModeType.PESSIMISTIC_WRITE).ifPresent(row -> row.settle(fault));
    }

    private DeploymentRow require(String name, LockModeType lock) {
        return rows.find("name", Given.name("deployed_model", name))
                .withLock(lock)
                .firstResultOptional()
                .orElseThrow(() -> ApiException.noSuchModel("There is no deployment '%s'.".formatted(name)));
    }

    @ApplicationScoped
    static class Rows implements PanacheRepositoryBase<DeploymentRow, String> {}
}
