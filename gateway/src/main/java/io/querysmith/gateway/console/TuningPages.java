package io.querysmith.gateway.console;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.querysmith.gateway.http.Given;
import io.querysmith.gateway.job.Job;
import io.querysmith.gateway.job.Jobs;
import io.querysmith.gateway.stepwise.Finetune;
import io.querysmith.gateway.stepwise.Finetunes;
import io.querysmith.gateway.stepwise.LoggedMetrics;
import io.querysmith.gateway.stepwise.SavedStep;
import io.querysmith.gateway.stepwise.SavedSteps;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;

/** What the vendors' clients have set going. A job's own page is that of its run. */
@Path("/console/tuning")
public class TuningPages {
    private static final int MOST_STEPS = 100_000;
    private static final int MOST_CHARTS = 24;

    @CheckedTemplate(basePath = "console", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
    static class Templates {
        static native TemplateInstance tuning(Window<Job> jobs, Window<Finetune> finetunes);

        static native TemplateInstance finetune(Finetune finetune, List<Chart> charts, List<SavedStep> saved);
    }

    private final Jobs jobs;
    private final Finetunes finetunes;
    private final LoggedMetrics metrics;
    private final SavedSteps saved;
    private final Attachments attachments;
    private final Pages pages;

    TuningPages(
            Jobs jobs,
            Finetunes finetunes,
            LoggedMetrics metrics,
            SavedSteps saved,
            Attachments attachments,
            Pages pages) {
        this.jobs = jobs;
        this.finetunes = finetunes;
        this.metrics = metrics;
        this.saved = saved;
        this.attachments = attachments;
        this.pages = pages;
    }

    @GET
    public Response list(
            @RestQuery("jobs") @DefaultValue("1") String ofJobs,
            @RestQuery("finetunes") @DefaultValue("1") String ofFinetunes) {
        return pages.show(
                Pages.Section.TUNING,
                "Tuning",
                Templates.tuning(Window.reading(jobs::newest, ofJobs), Window.reading(finetunes::newest, ofFinetunes)));
    }

    @GET
    @Path("{id}")
    public Response finetune(@RestPath String id) {
        Finetune finetune = finetunes.get(id);
        Map<String, List<Chart.Point>> byName = new TreeMap<>();
        for (LoggedMetrics.Entry entry : metrics.after(id, -1, MOST_STEPS)) {
            entry.metrics()
                    .forEach((name, value) -> byName.computeIfAbsent(name, _ -> new ArrayList<>())
                            .add(new Chart.Point(entry.step(), value)));
        }
        List<Chart> charts = byName.entrySet().stream()
                .limit(MOST_CHARTS)
                .flatMap(metric -> Chart.of(metric.getKey(), "step", Map.of("latest", metric.getValue())).stream())
                .toList();
        return pages.show(
                Pages.Section.TUNING,
                finetune.name(),
                Templates.finetune(
                        finetune, charts, saved.after(id, 0, MOST_STEPS).reversed()));
    }

    @GET
    @Path("{id}/steps/{step}")
    public Response adapter(@RestPath String id, @RestPath String step) {
        int number = Given.number("step", step, 1, Integer.MAX_VALUE);
        Finetune finetune = finetunes.get(id);
        return attachments.checkpoint(
                number == finetune.step()
                        ? finetune.model()
                        : saved.get(id, number).id());
    }
}
