package io.querysmith.gateway.console.run;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.querysmith.gateway.event.RunEventLog;
import io.querysmith.gateway.run.RunRow;
import jakarta.inject.Singleton;
import java.time.Duration;

/** Follows the runs that someone is looking at, so that each look reads only the events that are new. */
@Singleton
final class Watches {
    private final RunEventLog log;
    private final LoadingCache<String, Follower> followers = Caffeine.newBuilder()
            .maximumSize(32)
            .expireAfterAccess(Duration.ofMinutes(5))
            .build(Follower::new);

    Watches(RunEventLog log) {
        this.log = log;
    }

    Watch of(RunRow run) {
        return followers.get(run.id()).catchUp();
    }

    private final class Follower {
        private final String runId;
        private final RunHistory history = new RunHistory();
        private int lastSeen;

        Follower(String runId) {
            this.runId = runId;
        }

        synchronized Watch catchUp() {
            int before;
            do {
                before = lastSeen;
                lastSeen = log.replay(runId, before, history::add);
            } while (lastSeen > before);
            return history.watch();
        }
    }
}
