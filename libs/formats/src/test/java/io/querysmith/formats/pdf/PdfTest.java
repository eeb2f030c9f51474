package io.querysmith.formats.pdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.data.Page;
import io.querysmith.contracts.data.Question;
import io.querysmith.formats.DataFolder;
import io.querysmith.testdata.SamplePdfs;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PdfTest {
    @TempDir
    Path folder;

    @Test
    void aPdfThatCannotBeReadIsNamedAndCostsOnlyItselfAndItsQuestions() throws IOException {
        Path pdfs = Files.createDirectories(folder.resolve("documents/2024"));
        Files.write(pdfs.resolve("good.PDF"), SamplePdfs.of("first page", "second page"));
        Files.write(pdfs.resolve("restricted.pdf"), SamplePdfs.encrypted("", "readable"));
        Files.write(pdfs.resolve("locked.pdf"), SamplePdfs.encrypted("password", "secret"));
        Files.write(pdfs.resolve("empty.pdf"), new byte[0]);
        Files.write(pdfs.resolve("pageless.pdf"), SamplePdfs.of());
        Files.writeString(pdfs.resolve("broken.pdf"), "%PDF-1.7 and no more");
        Files.write(pdfs.resolve("scan.pdf"), SamplePdfs.of(""));
        Files.writeString(folder.resolve("questions.jsonl"), """
                {"id": "kept", "question": "a", "evidence": "good.PDF:2"}
                {"id": "left", "question": "b", "evidence": "locked.pdf:1"}
                """);

        DataFolder data = DataFolder.read(folder, 1);

        assertThat(data.pages())
                .contains(new Page("good.PDF", 2, 2, "second page"), new Page("restricted.pdf", 1, 1, "readable"))
                .hasSize(4);
        assertThat(data.questions().questions()).extracting(Question::id).containsExactly("kept");
        assertThat(String.join("\n", data.warnings()))
                .contains(
                        "locked.pdf is left out: it is encrypted",
                        "empty.pdf is left out: it is empty",
                        "pageless.pdf is left out: it has no pages")
                .contains("broken.pdf is left out: it is broken", "scan.pdf has no text", "left out too: 1 in all");
    }

    @Test
    void aFolderWithNoReadablePdfIsRefusedWithTheReasons() throws IOException {
        Files.write(folder.resolve("empty.pdf"), new byte[0]);

        assertThatThrownBy(() -> DataFolder.readPages(folder, _ -> {}))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("empty.pdf");
    }

    @Test
    void aPageIsDrawnAt200DpiUnlessItMustShrinkToTheLimit() throws IOException {
        try (Pdf pdf = Pdf.open(SamplePdfs.of("some words"))) {
            byte[] full = pdf.png(1, Pdf.MAX_IMAGE_BYTES);
            byte[] shrunk = pdf.png(1, full.length - 1);

            assertThat(image(full).getWidth()).isBetween(1699, 1700);
            assertThat(image(shrunk).getWidth()).isBetween(1529, 1530);
            assertThat(shrunk.length).isLessThan(full.length);
        }
    }

    private static BufferedImage image(byte[] png) throws IOException {
        return ImageIO.read(new ByteArrayInputStream(png));
    }
}
