package io.querysmith.trainer.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import io.querysmith.engine.hub.DownloadProgress;
import io.querysmith.testdata.Folders;
import io.querysmith.testdata.TinyBert;
import io.querysmith.trainer.ServiceHarness;
import io.querysmith.trainer.TrainerConfig;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

@QuarkusTest
class EncoderModelsTest extends ServiceHarness {
    private static final int REQUESTS = 32;

    @Inject
    EncoderModels encoders;

    @Inject
    TrainerConfig config;

    @Test
    void requestsThatComeAtOnceShareOneReadingOfTheFiles() throws Exception {
        install("wanted-by-all", List.of("word"));
        var together = new CyclicBarrier(REQUESTS);
        Callable<EncoderModels.Found> request = () -> {
            together.await();
            return encoders.fetch("wanted-by-all", DownloadProgress.UNHEARD);
        };

        try (var threads = Executors.newFixedThreadPool(REQUESTS)) {
            assertThat(threads.invokeAll(Collections.nCopies(REQUESTS, request)).stream()
                            .map(Future::resultNow)
                            .distinct())
                    .hasSize(1);
        }
    }

    @Test
    void filesThatHaveChangedAreAnotherRevision() throws IOException {
        install("replaced", List.of("word"));
        String first = encoders.fetch("replaced", DownloadProgress.UNHEARD).revision();

        install("replaced", List.of("other", "words"));

        assertThat(encoders.fetch("replaced", DownloadProgress.UNHEARD).revision())
                .isNotEqualTo(first);
    }

    private void install(String name, List<String> words) throws IOException {
        Folders.write(config.modelsFolder().resolve(name), TinyBert.files(words));
    }
}
