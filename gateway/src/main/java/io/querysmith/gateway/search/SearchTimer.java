package io.querysmith.gateway.search;

import io.querysmith.contracts.run.LiveQuestion;
import io.querysmith.gateway.http.ApiException;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.stream.DoubleStream;
import org.jboss.logging.Logger;

/** Times live searches, one after another, as a lone user would meet them. */
@Singleton
public final class SearchTimer {
    private static final Logger LOG = Logger.getLogger(SearchTimer.class);

    private final Rollouts rollouts;

    SearchTimer(Rollouts rollouts) {
        this.rollouts = rollouts;
    }

    /** Absent without questions, or if a search fails: a report is worth having without its times. */
    public OptionalDouble medianMillis(List<LiveQuestion> questions) {
        DoubleStream.Builder times = DoubleStream.builder();
        try {
            for (LiveQuestion question : questions) {
                long began = System.nanoTime();
                rollouts.ask(question);
                times.add((System.nanoTime() - began) / 1e6);
            }
        } catch (ApiException e) {
            LOG.warnf("A system could not be timed: %s", e.getMessage());
            return OptionalDouble.empty();
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The service is stopping");
        }
        return times.build().sorted().skip(questions.size() / 2).findFirst();
    }
}
