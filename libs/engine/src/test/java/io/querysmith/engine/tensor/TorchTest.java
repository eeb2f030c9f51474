package io.querysmith.engine.tensor;

import static org.assertj.core.api.Assertions.assertThat;

import ai.djl.pytorch.jni.JniUtils;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class TorchTest {
    @Test
    void aThreadThatTakesItsShareOfTheThreadsLeavesOthersAllOfThem() {
        Torch torch = onNewThread(() -> Torch.start(Device.CPU, 4));

        int ofSharer = onNewThread(() -> {
            torch.shareThreads(2);
            return threadsOfACall(torch);
        });
        int ofNewcomer = onNewThread(() -> threadsOfACall(torch));

        assertThat(ofSharer).isEqualTo(2);
        assertThat(ofNewcomer).isEqualTo(4);
    }

    private static int threadsOfACall(Torch torch) {
        try (Scope scope = torch.scope()) {
            scope.call(Torch.OPS, "ones", new long[] {1}, scope.device());
        }
        return JniUtils.getNumThreads();
    }

    private static <T> T onNewThread(Supplier<T> work) {
        return CompletableFuture.supplyAsync(work, Thread.ofPlatform()::start).join();
    }
}
