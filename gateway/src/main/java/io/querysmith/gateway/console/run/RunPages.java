package io.querysmith.gateway.console.run;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.querysmith.gateway.console.Pages;
import io.querysmith.gateway.deletion.RunDeletion;
import io.querysmith.gateway.job.Job;
import io.querysmith.gateway.job.JobCheckpoint;
import io.querysmith.gateway.job.JobCheckpoints;
import io.querysmith.gateway.job.Jobs;
import io.querysmith.gateway.run.RunRow;
import io.querysmith.gateway.run.Runs;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Optional;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** One run, while it goes and after it has ended. */
@Path("/console/runs/{id}")
public class RunPages {
    @CheckedTemplate(basePath = "console", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
    static class Templates {
        static native TemplateInstance run(RunCard card, @Nullable Job job, String progress);

        static native TemplateInstance progress(
                RunCard card, Watch watch, @Nullable Job job, List<JobCheckpoint> checkpoints);
    }

    private final Runs runs;
    private final RunCards cards;
    private final Watches watches;
    private final Jobs jobs;
    private final JobCheckpoints checkpoints;
    private final RunDeletion deletion;
    private final Pages pages;

    RunPages(
            Runs runs,
            RunCards cards,
            Watches watches,
            Jobs jobs,
            JobCheckpoints checkpoints,
            RunDeletion deletion,
            Pages pages) {
        this.runs = runs;
        this.cards = cards;
        this.watches = watches;
        this.jobs = jobs;
        this.checkpoints = checkpoints;
        this.deletion = deletion;
        this.pages = pages;
    }

    @GET
    public Response show(@RestPath String id) {
        RunRow run = runs.require(id);
        RunCard card = cards.of(run);
        Optional<Job> job = jobs.ofRun(id);
        return pages.show(
                job.isEmpty() ? Pages.Section.RUNS : Pages.Section.TUNING,
                card.title(),
                Templates.run(card, job.orElse(null), progressOf(run, card, job).render()));
    }

    @GET
    @Path("progress")
    public Response progress(@RestPath String id) {
        RunRow run = runs.require(id);
        return run.state().isRunning() ? Pages.part(progressOf(run, cards.of(run), jobs.ofRun(id))) : Pages.reload();
    }

    @POST
    @Path("cancel")
    public Response cancel(@RestPath String id) {
        runs.cancel(id);
        return Pages.reload();
    }

    @POST
    @Path("delete")
    public Response delete(@RestPath String id) {
        deletion.delete(id);
        return Pages.goTo("/console");
    }

    private TemplateInstance progressOf(RunRow run, RunCard card, Optional<Job> job) {
        return Templates.progress(
                card,
                watches.of(run),
                job.orElse(null),
                job.map(checkpoints::of).orElse(List.of()));
    }
}
