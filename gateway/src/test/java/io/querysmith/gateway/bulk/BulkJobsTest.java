package io.querysmith.gateway.bulk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.querysmith.contracts.api.Workspace;
import io.querysmith.gateway.workspace.CurrentWorkspace;
import io.querysmith.testkit.Backends;
import jakarta.inject.Inject;
import java.io.ByteArrayInputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Lines that are at fault never reach the trainer, so whole jobs run here without one. */
@QuarkusTest
@QuarkusTestResource(Backends.class)
class BulkJobsTest {
    @Inject
    Uploads uploads;

    @Inject
    BulkJobs jobs;

    @Inject
    BulkResults results;

    @Inject
    Parts parts;

    @Inject
    Expiry expiry;

    @Inject
    CurrentWorkspace workspace;

    @Test
    void resultsComeInFilesOfAThousandLinesAndGoAfterAWeekLikeAnAbandonedUpload() {
        workspace.runIn(Workspace.DEFAULT_ID, () -> {
            Uploads.Upload abandoned = uploads.begin();
            add(abandoned, 1, "{}");
            Uploads.Upload upload = uploads.begin();
            String id = uploads.complete(upload, List.of(add(upload, 1, "{}\n".repeat(1001))), "base")
                    .id();
            await().pollInSameThread()
                    .atMost(Duration.ofSeconds(90))
                    .until(() -> jobs.get(id).state() == BulkJob.State.COMPLETED);

            expiry.sweepAsOf(Instant.now().plus(Duration.ofDays(6)));
            assertThat(results.file(id, 0)).hasLineCount(1000);
            assertThat(results.file(id, 1)).hasLineCount(1).contains("\"line_index\":1000", "'skill' is missing");
            assertThat(parts.of(id)).isEmpty();
            assertThat(parts.of(abandoned.jobId())).hasSize(1);

            expiry.sweepAsOf(Instant.now().plus(Duration.ofDays(8)));
            assertThat(results.file(id, 0)).isEmpty();
            assertThatThrownBy(() -> add(abandoned, 2, "{}")).hasMessageContaining("There is no");
        });
    }

    @Test
    void onlyPartsThatWereReceivedCompleteAnUploadAndAnAbortedOneTakesNoMore() {
        workspace.runIn(Workspace.DEFAULT_ID, () -> {
            Uploads.Upload upload = uploads.begin();
            Uploads.Receipt replaced = add(upload, 1, "{}");
            add(upload, 1, "[]");

            assertThatThrownBy(() -> uploads.complete(upload, List.of(replaced), "base"))
                    .hasMessageContaining("No part 1");
            assertThatThrownBy(() -> uploads.abort(new Uploads.Upload(upload.jobId(), "other")))
                    .hasMessageContaining("no upload 'other'");
            uploads.abort(upload);
            assertThatThrownBy(() -> add(upload, 2, "{}")).hasMessageContaining("There is no");
        });
    }

    private Uploads.Receipt add(Uploads.Upload upload, int number, String text) {
        return uploads.add(upload, number, new ByteArrayInputStream(text.getBytes(UTF_8)));
    }
}
