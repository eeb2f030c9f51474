package io.querysmith.trainer.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.querysmith.engine.InsufficientMemoryException;
import io.querysmith.kit.fault.OutageException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DeviceMemoryTest {
    private static final long GB = 1_000_000_000;

    private final List<String> events = new ArrayList<>();
    private final List<Thread> rested = new ArrayList<>();
    private final DeviceMemory<String> memory = new DeviceMemory<>(
            "cuda:0", 10 * GB, model -> events.add("unload " + model), () -> rested.add(Thread.currentThread()));

    @Test
    void aSharedModelIsLoadedOnceAndTheLeastRecentlyUsedMakesRoom() {
        Stream.of("a", "b", "a", "c", "a").forEach(name -> claim(name, 4, 1).close());

        assertThat(events).containsExactly("load a", "load b", "unload b", "load c");
    }

    @Test
    void aModelInUseIsNeverUnloadedAndWhatMustWaitForItIsAnOutage() {
        try (var _ = claim("a", 4, 2)) {
            assertThatThrownBy(() -> claim("b", 5, 0))
                    .isInstanceOf(OutageException.class)
                    .hasMessageContaining(
                            "about 5.0 GB of memory, but other work holds 6.0 GB of the 10.0 GB on cuda:0");
        }
        claim("b", 5, 5).close();

        assertThat(events).containsExactly("load a", "unload a", "load b");
    }

    @Test
    void whatCouldNeverFitIsRefusedBeforeAnythingIsLoadedOrUnloaded() {
        claim("a", 4, 0).close();

        assertThatThrownBy(() -> claim("b", 8, 3))
                .isInstanceOf(InsufficientMemoryException.class)
                .hasMessageContaining("about 11.0 GB of memory, and the device cuda:0 has 10.0 GB");
        assertThatThrownBy(() -> claim("a", 4, 7)).isInstanceOf(InsufficientMemoryException.class);
        assertThat(events).containsExactly("load a");
        claim("whole", 10, 0).close();
    }

    @Test
    void aModelThatIsChangedGoesWithItsClaimAndSoDoesItsReservation() {
        try (var own = memory.claim(Optional.empty(), 3 * GB, GB, () -> "own")) {
            own.reserve(2 * GB);
            assertThat(own.hasRoomFor(4 * GB)).isTrue();
            assertThat(own.hasRoomFor(5 * GB)).isFalse();
        }
        claim("whole", 10, 0).close();

        assertThat(events).containsExactly("unload own", "load whole");
    }

    @Test
    void othersGoOnWhileAModelLoadsAndOneThatFailsToLoadTakesNoRoom() {
        Supplier<String> failing = () -> {
            CompletableFuture.runAsync(() -> claim("a", 1, 0).close())
                    .orTimeout(1, TimeUnit.MINUTES)
                    .join();
            throw new IllegalStateException("damaged");
        };

        assertThatThrownBy(() -> memory.claim(Optional.of("b"), 8 * GB, GB, failing))
                .hasMessage("damaged");
        claim("c", 9, 0).close();

        assertThat(events).containsExactly("load a", "load c");
    }

    @Test
    void aThreadRestsWhenItHasFinishedWithAModelOrFailedToLoadOne() {
        try (var _ = claim("a", 1, 0)) {
            assertThat(rested).isEmpty();
        }
        assertThatThrownBy(() -> memory.claim(Optional.of("b"), GB, 0, () -> {
                    throw new IllegalStateException("damaged");
                }))
                .hasMessage("damaged");

        assertThat(rested).containsExactly(Thread.currentThread(), Thread.currentThread());
    }

    private DeviceMemory<String>.Claim claim(String name, long weights, long work) {
        return memory.claim(Optional.of(name), weights * GB, work * GB, () -> {
            events.add("load " + name);
            return name;
        });
    }
}
