package io.querysmith.gateway.event;

import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.ws.rs.sse.OutboundSseEvent;
import jakarta.ws.rs.sse.Sse;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/** Serves a run's log as server-sent events. It polls the database, so any replica can serve any run. */
@ApplicationScoped
public class RunEventStream {
    private static final Duration POLL = Duration.ofMillis(500);

    /** Proxies close a connection that stays silent. */
    private static final int POLLS_PER_HEARTBEAT = 30;

    private final RunEventLog log;
    private final Sse sse;

    RunEventStream(RunEventLog log, Sse sse) {
        this.log = log;
        this.sse = sse;
    }

    public Multi<OutboundSseEvent> follow(String runId, int lastSeen) {
        AtomicInteger cursor = new AtomicInteger(lastSeen);
        AtomicBoolean caughtUp = new AtomicBoolean();
        AtomicInteger polls = new AtomicInteger();
        return Uni.createFrom()
                .deferred(() -> caughtUp.get()
                        ? Uni.createFrom().voidItem().onItem().delayIt().by(POLL)
                        : Uni.createFrom().voidItem())
                .emitOn(Infrastructure.getDefaultWorkerPool())
                .map(_ -> log.after(runId, cursor.get()))
                .invoke(news -> {
                    cursor.set(news.lastSeen());
                    caughtUp.set(!news.isFullPage());
                })
                .repeat()
                .whilst(news -> !news.isComplete())
                .onItem()
                .transformToIterable(news -> toSse(news, polls.incrementAndGet() % POLLS_PER_HEARTBEAT == 0));
    }

    private List<OutboundSseEvent> toSse(RunEventLog.News news, boolean heartbeatIsDue) {
        if (news.events().isEmpty() && heartbeatIsDue) {
            return List.of(sse.newEventBuilder().comment("running").build());
        }
        return news.events().stream()
                .map(event -> sse.newEventBuilder()
                        .id(Integer.toString(event.sequence))
                        .data(event.payload)
                        .build())
                .toList();
    }
}
