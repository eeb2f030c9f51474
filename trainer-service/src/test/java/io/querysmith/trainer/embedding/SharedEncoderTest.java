package io.querysmith.trainer.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.quarkus.test.junit.QuarkusTest;
import io.querysmith.engine.encoder.Encoder;
import io.querysmith.engine.hub.DownloadProgress;
import io.querysmith.testdata.Folders;
import io.querysmith.testdata.TinyBert;
import io.querysmith.testdata.TinyGpt2;
import io.querysmith.trainer.ServiceHarness;
import io.querysmith.trainer.TrainerConfig;
import io.querysmith.trainer.model.EncoderModels;
import jakarta.inject.Inject;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@QuarkusTest
class SharedEncoderTest extends ServiceHarness {
    private static final String NAME = "shared-encoder";
    private static final int ROWS_OF_MANY_PASSES = 600;

    private final SplittableRandom random = new SplittableRandom(0);

    @Inject
    EncoderModels encoders;

    @Inject
    TrainerConfig config;

    private final List<Thread> laneThreads = new CopyOnWriteArrayList<>();
    private EncoderModels.Borrowed borrowed;

    @BeforeEach
    void borrow() throws IOException {
        Folders.write(config.modelsFolder().resolve(NAME), TinyBert.files(TinyGpt2.WORDS));
        borrowed = encoders.borrow(encoders.fetch(NAME, DownloadProgress.UNHEARD));
    }

    @AfterEach
    void giveBack() {
        borrowed.close();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void requestsAtOnceEachGetTheVectorsOfTheirOwnRowsInOrder(int lanes) throws InterruptedException {
        Encoder encoder = borrowed.encoder();
        var shared = sharedBy(lanes);
        List<List<List<Integer>>> requests =
                Stream.of(ROWS_OF_MANY_PASSES, 1, 3, 1, 100, 2).map(this::rows).toList();

        List<Future<List<float[]>>> answers;
        try (var callers = Executors.newVirtualThreadPerTaskExecutor()) {
            answers = callers.invokeAll(requests.stream()
                    .<Callable<List<float[]>>>map(rows -> () -> shared.embed(encoder, rows, () -> {}))
                    .toList());
        }

        assertThat(answers)
                .zipSatisfy(
                        requests,
                        (answer, rows) -> assertThat(answer.resultNow())
                                .zipSatisfy(
                                        encoder.embed(rows),
                                        (vector, alone) -> assertThat(vector).containsExactly(alone, within(1e-5f))));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aRequestThatIsNoLongerWantedEndsWithItsReasonAndOthersGoOn(int lanes) {
        var shared = sharedBy(lanes);
        var checks = new AtomicInteger();
        Runnable wantedForThreePasses = () -> {
            if (checks.incrementAndGet() > 3) {
                throw new IllegalStateException("gone");
            }
        };

        assertThatThrownBy(() -> shared.embed(borrowed.encoder(), rows(ROWS_OF_MANY_PASSES), wantedForThreePasses))
                .isInstanceOf(IllegalStateException.class)
                .hasMessage("gone");
        assertThat(checks).hasValue(4);
        assertThat(shared.embed(borrowed.encoder(), rows(2), () -> {})).hasSize(2);
    }

    @Test
    void idleLanesEndAndALaterRequestIsStillAnswered() {
        var shared = sharedBy(2);
        shared.embed(borrowed.encoder(), rows(ROWS_OF_MANY_PASSES), () -> {});

        await().untilAsserted(() -> assertThat(laneThreads).isNotEmpty().noneMatch(Thread::isAlive));

        assertThat(shared.embed(borrowed.encoder(), rows(2), () -> {})).hasSize(2);
    }

    private SharedEncoder sharedBy(int lanes) {
        return new SharedEncoder(lanes, Duration.ofMillis(100), work -> {
            Thread thread = Thread.ofPlatform().daemon().unstarted(work);
            laneThreads.add(thread);
            return thread;
        });
    }

    private List<List<Integer>> rows(int count) {
        return Stream.generate(() -> random.ints(random.nextInt(1, TinyBert.CONTEXT), 0, TinyGpt2.WORDS.size())
                        .boxed()
                        .toList())
                .limit(count)
                .toList();
    }
}
