package io.querysmith.engine.tensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import ai.djl.pytorch.jni.JniUtils;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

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

    @Test
    @EnabledOnOs(OS.LINUX)
    void aThreadThatRestsLosesItsHelpersAndGetsAsManyWhenItComputesAgain() {
        Torch torch = onNewThread(() -> Torch.start(Device.CPU, 3));

        Runnable twoRounds = () -> {
            for (int round = 0; round < 2; round++) {
                try (Scope scope = torch.scope()) {
                    scope.call(Torch.OPS, "ones", new long[] {1 << 20}, scope.device());
                }
                assertThat(threadsNamed("rester")).isEqualTo(3);

                torch.rest();

                await().until(() -> threadsNamed("rester") == 1);
            }
        };
        CompletableFuture.runAsync(twoRounds, Thread.ofPlatform().name("rester")::start)
                .join();
    }

    /** A native thread takes the name of the one that started it. */
    private static long threadsNamed(String name) {
        return Stream.of(new File("/proc/self/task").listFiles())
                .filter(task -> isNamed(task, name))
                .count();
    }

    private static boolean isNamed(File task, String name) {
        try {
            return Files.readString(task.toPath().resolve("comm")).strip().equals(name);
        } catch (IOException _) {
            // It has just ended.
            return false;
        }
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
