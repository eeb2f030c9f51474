package io.querysmith.gateway.file;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.querysmith.gateway.workspace.CurrentWorkspace;
import io.querysmith.testkit.Backends;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(Backends.class)
class TemporaryImagesTest {
    private static final byte[] IMAGE = {1, 2, 3};

    @Inject
    TemporaryImages images;

    @Inject
    CurrentWorkspace workspace;

    @Test
    void anImageIsKeptForTwoDays() {
        workspace.runIn("default", () -> {
            String folder = images.newFolder();
            images.add(folder, "../a.png", IMAGE);

            images.sweepAsOf(Instant.now().plus(Duration.ofHours(47)));
            assertThat(images.find(folder, "../a.png")).contains(IMAGE);
            images.sweepAsOf(Instant.now().plus(Duration.ofHours(49)));
            assertThat(images.find(folder, "../a.png")).isEmpty();
        });
    }
}
