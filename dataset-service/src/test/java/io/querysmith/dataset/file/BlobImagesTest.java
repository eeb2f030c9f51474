package io.querysmith.dataset.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.querysmith.contracts.chat.Part;
import io.querysmith.contracts.chat.Prompt;
import io.querysmith.contracts.data.Documents;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.run.MaskStrategy;
import io.querysmith.contracts.run.Objective;
import io.querysmith.contracts.run.WeightScheme;
import io.querysmith.formats.training.TrainingFile;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.kit.blob.Content;
import io.querysmith.kit.blob.FolderBlobStore;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BlobImagesTest {
    private final BlobStore blobs;

    BlobImagesTest(@TempDir Path folder) {
        blobs = new FolderBlobStore(folder);
    }

    @Test
    void anInlineImageLargerThanARecordBecomesABlob() {
        byte[] image = new byte[2 << 20];
        String url = "data:image/png;base64," + Base64.getEncoder().encodeToString(image);

        Part.PageImage read = read(Map.of("type", "image_url", "image_url", Map.of("url", url)));

        assertThat(blobs.read(read.blob(), InputStream::readAllBytes)).isEqualTo(image);
        assertThat(read.file()).isEqualTo("messages[0].content[0] on line 1 of rows.jsonl");
    }

    @Test
    void aCollectedPageIsTakenOnlyWhereItWasDrawn() {
        var page = new Part.PageImage("a.pdf", 2, "page-images/pdfs/0a/2.png");

        assertThatThrownBy(() -> read(page)).hasMessageContainingAll("rows.jsonl, line 1", "where it was collected");
        blobs.put(page.blob(), Content.ofText("png"));
        assertThat(read(page)).isEqualTo(page);
    }

    @Test
    void aPageThatWasDrawnForAnotherWorkspaceDoesNotExist() {
        var page = new Part.PageImage("a.pdf", 2, "page-images/workspaces/team-a/pdfs/0a/2.png");
        blobs.put(page.blob(), Content.ofText("png"));

        assertThat(read(page, "workspaces/team-a/pdfs")).isEqualTo(page);
        assertThatThrownBy(() -> read(page, "workspaces/team-b/pdfs")).hasMessageContaining("names no page");
        assertThatThrownBy(() -> read(page)).hasMessageContaining("names no page");
    }

    private Part.PageImage read(Object part) {
        return read(part, Documents.FOLDER);
    }

    private Part.PageImage read(Object part, String pdfFolder) {
        String row =
                "{\"question\": \"q\", \"messages\": [{\"role\": \"user\", \"content\": [%s]}, {\"role\": \"assistant\", \"content\": \"a\"}]}"
                        .formatted(Json.write(part));
        TrainingFile file = TrainingFile.read(
                new ByteArrayInputStream(row.getBytes(UTF_8)),
                "rows.jsonl",
                new Objective.Sft(MaskStrategy.ASSISTANT, WeightScheme.NONE),
                new BlobImages(blobs, pdfFolder));
        var chat = (Prompt.Chat) file.rows().getFirst().reply().prompt();
        return (Part.PageImage) chat.messages().getFirst().content().getFirst();
    }
}
