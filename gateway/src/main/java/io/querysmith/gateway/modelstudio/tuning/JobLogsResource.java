package io.querysmith.gateway.modelstudio.tuning;

import io.querysmith.gateway.http.Given;
import io.querysmith.gateway.job.Job;
import io.querysmith.gateway.job.JobLog;
import io.querysmith.gateway.job.Jobs;
import io.querysmith.gateway.modelstudio.Envelope;
import io.querysmith.gateway.modelstudio.EventStream;
import io.smallrye.common.annotation.RunOnVirtualThread;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Duration;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;

/** A job's log as lines of text, by the page or as it grows. */
@Path(FineTunesResource.PATH)
class JobLogsResource {
    private static final int MOST_LINES = 1000;
    private static final Duration POLL = Duration.ofMillis(300);

    private final Jobs jobs;
    private final JobLog log;

    record Lines(long total, List<String> logs) {}

    JobLogsResource(Jobs jobs, JobLog log) {
        this.jobs = jobs;
        this.log = log;
    }

    @GET
    @Path("{id}/logs")
    @Produces(MediaType.APPLICATION_JSON)
    public Envelope<Lines> logs(
            @RestPath String id,
            @RestQuery @DefaultValue("0") String offset,
            @RestQuery @DefaultValue("100") String line) {
        Job job = jobs.get(FineTunesResource.DIALECT, id);
        List<String> lines =
                read(job, Given.number("offset", offset, 0, 999_999_999), Given.number("line", line, 1, MOST_LINES));
        return Envelope.of(new Lines(log.length(job), lines));
    }

    @GET
    @Path("{id}/stream")
    @RunOnVirtualThread
    public void stream(@RestPath String id, RoutingContext exchange) {
        EventStream.serve(exchange, events -> {
            int sent = 0;
            boolean goesOn = true;
            while (goesOn) {
                // The job is read first, since its last line is written as it ends.
                Job job = jobs.get(FineTunesResource.DIALECT, id);
                List<String> lines = read(job, sent, MOST_LINES);
                lines.forEach(events::send);
                sent += lines.size();
                goesOn = lines.size() == MOST_LINES || (!job.status().hasEnded() && events.pause(POLL));
            }
        });
    }

    private List<String> read(Job job, int skipped, int most) {
        return log.read(job, skipped, most).stream()
                .map(entry -> "%s - %s - %s"
                        .formatted(
                                Times.spaced(entry.at()),
                                entry.line().level(),
                                entry.line().message()))
                .toList();
    }
}
