package io.querysmith.store.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class HeldLeaseTest {
    private final HeldLease lease = new HeldLease(System.nanoTime() - 1, _ -> true);
    private final FutureTask<Void> check = new FutureTask<>(lease::check, null);

    @BeforeEach
    void waitAtALeaseThatHasRunOut() {
        Thread worker = Thread.ofPlatform().daemon().start(check);
        await().until(() -> worker.getState() == Thread.State.WAITING);
    }

    @Test
    void workGoesOnOnceItIsRenewed() {
        lease.renewUntil(System.nanoTime() + Duration.ofHours(1).toNanos());

        assertThat(check).succeedsWithin(Duration.ofMinutes(1));
    }

    @Test
    void workEndsOnceItIsKnownToBeAnothers() {
        lease.lose();

        assertThatThrownBy(check::get).hasCauseInstanceOf(CancellationException.class);
    }
}
