package io.querysmith.trainer.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BatcherTest {
    /** So long that only a full batch starts. */
    private static final Duration FOREVER = Duration.ofDays(1);

    private final List<List<Integer>> batches = new CopyOnWriteArrayList<>();

    @Test
    void waitingRequestsAreAnsweredTogetherByKeyUpToTheBatchSize() {
        try (var batcher = new Batcher<Integer, Integer, Integer>(this::divide, 4, FOREVER)) {
            var answers = IntStream.rangeClosed(1, 8)
                    .mapToObj(request -> batcher.submit(request == 2 ? 2 : 1, request))
                    .toList();

            assertThat(answers).map(CompletableFuture::join).containsExactly(1, 1, 3, 4, 5, 6, 7, 8);
            assertThat(batches).containsExactly(List.of(1, 3, 4), List.of(2), List.of(5, 6, 7, 8));
        }
    }

    @Test
    void aLoneRequestIsAnsweredWhenNoOtherComes() {
        try (var batcher = new Batcher<Integer, Integer, Integer>(this::divide, 4, Duration.ofMillis(1))) {
            assertThat(batcher.submit(2, 6).join()).isEqualTo(3);
        }
    }

    @Test
    void aFailureReachesOnlyTheRequestsOfItsKey() {
        try (var batcher = new Batcher<Integer, Integer, Integer>(this::divide, 2, FOREVER)) {
            CompletableFuture<Integer> failing = batcher.submit(0, 6);

            assertThat(batcher.submit(3, 6).join()).isEqualTo(2);
            assertThatThrownBy(failing::join).hasCauseInstanceOf(ArithmeticException.class);
        }
    }

    private void divide(Integer divisor, List<Integer> requests, BiConsumer<Integer, Integer> done) {
        batches.add(requests);
        IntStream.range(0, requests.size()).forEach(index -> done.accept(index, requests.get(index) / divisor));
    }
}
