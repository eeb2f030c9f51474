package io.querysmith.gateway.job;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import io.quarkus.panache.common.Sort;
import io.querysmith.contracts.api.ListedModel;
import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.spec.JobSpec;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.gateway.checkpoint.Checkpoints;
import io.querysmith.gateway.deletion.CheckpointDeletion;
import io.querysmith.gateway.deployment.Deployment;
import io.querysmith.gateway.deployment.Deployments;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.gateway.http.Given;
import io.querysmith.gateway.inference.ModelNaming;
import io.querysmith.gateway.run.RunRow;
import io.querysmith.gateway.workspace.Workspaces;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The models that a workspace's jobs have made, by their public names. */
@ApplicationScoped
@Transactional
public class TunedModels implements ModelNaming {
    /** The names that the dialects give to jobs' results, which need not be looked for on the hub. */
    private static final Pattern GIVEN_BY_A_JOB = Pattern.compile("ft:.*|.*-ft-\\d{12}-\\p{XDigit}{4}");

    /** Without a slash or a colon, it can hide neither a model of the hub's organisations nor another dialect's. */
    private static final Pattern GIVEN_BY_A_USER = Pattern.compile("[A-Za-z0-9][\\w.-]{0,127}");

    private final Rows rows;
    private final JobRows jobs;
    private final JobCheckpoints.Rows jobCheckpoints;
    private final Checkpoints checkpoints;
    private final Deployments deployments;
    private final Workspaces workspaces;
    private final CheckpointDeletion deletion;

    TunedModels(
            Rows rows,
            JobRows jobs,
            JobCheckpoints.Rows jobCheckpoints,
            Checkpoints checkpoints,
            Deployments deployments,
            Workspaces workspaces,
            CheckpointDeletion deletion) {
        this.rows = rows;
        this.jobs = jobs;
        this.jobCheckpoints = jobCheckpoints;
        this.checkpoints = checkpoints;
        this.deployments = deployments;
        this.workspaces = workspaces;
        this.deletion = deletion;
    }

    public Optional<TunedModel> find(String name) {
        return rows.find("name", Given.name("model", name))
                .firstResultOptional()
                .map(TunedModelRow::view);
    }

    @Override
    public Optional<String> resolve(String name) {
        boolean isOfAJob = GIVEN_BY_A_JOB.matcher(name).matches();
        if (!isOfAJob && !isForUsers(name)) {
            return Optional.empty();
        }
        Optional<String> checkpoint = find(name).map(TunedModel::checkpoint);
        if (checkpoint.isEmpty() && isOfAJob) {
            throw ApiException.noSuchModel(
                    "There is no tuned model '%s'. A job's model exists once the job has succeeded.".formatted(name));
        }
        return checkpoint;
    }

    @Override
    public List<ListedModel> list() {
        return rows.listAll(Sort.descending("position")).stream()
                .map(TunedModelRow::view)
                .map(model -> ListedModel.of(model.name(), model.createdAt(), model.baseModel()))
                .toList();
    }

    /** Deletes its weights too. */
    public void delete(String name) {
        TunedModel model = find(name)
                .orElseThrow(() -> ApiException.noSuchModel(
                        "There is no tuned model '%s', and only those can be deleted.".formatted(name)));
        if (jobs.anyUnfinishedStartsFrom(model.checkpoint())) {
            throw ApiException.conflict("A job that has not ended trains on from this model. Cancel it, or wait.");
        }
        if (deployments.anyServes(model.checkpoint())) {
            throw ApiException.conflict("The model is deployed. Delete its deployments first.");
        }
        rows.delete("checkpoint", model.checkpoint());
        jobCheckpoints.delete("checkpoint", model.checkpoint());
        deletion.discard(model.runId(), model.checkpoint());
    }

    Optional<String> nameOf(String checkpoint) {
        return rows.find("checkpoint", checkpoint)
                .firstResultOptional()
                .map(row -> row.view().name());
    }

    void publish(String name, JobRow job, String checkpoint) {
        checkpoints.add(checkpoint);
        var spec = (JobSpec)
                rows.getEntityManager().find(RunRow.class, job.runId()).spec();
        rows.persist(new TunedModelRow(name, job, checkpoint, spec.hyperparameters()));
    }

    /** Publishes under a name of the user's choice. Asking again changes nothing. */
    void export(String name, JobRow job, String checkpoint) {
        workspaces.lockCurrent();
        Optional<String> known = nameOf(checkpoint);
        if (known.filter(name::equals).isPresent()) {
            return;
        }
        if (known.isPresent()) {
            throw ApiException.conflict("The checkpoint has been exported as '%s'.".formatted(known.get()));
        }
        if (!isForUsers(name)) {
            throw ApiException.invalid(
                    "model_name",
                    "'model_name' must have 1 to 128 letters, digits, '.', '_' and '-', and not look like a name"
                            + " that is given here.");
        }
        if (find(name).isPresent()) {
            throw ApiException.conflict("There is already a model '%s'.".formatted(name));
        }
        publish(name, job, checkpoint);
    }

    private static boolean isForUsers(String name) {
        return GIVEN_BY_A_USER.matcher(name).matches()
                && !name.equals(Run.DEFAULT_MODEL)
                && !Checkpoint.isId(name)
                && !Deployment.isName(name)
                && !GIVEN_BY_A_JOB.matcher(name).matches();
    }

    @ApplicationScoped
    static class Rows implements PanacheRepositoryBase<TunedModelRow, String> {}
}
