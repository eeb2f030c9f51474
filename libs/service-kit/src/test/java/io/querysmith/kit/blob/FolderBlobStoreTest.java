package io.querysmith.kit.blob;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderBlobStoreTest extends BlobStoreContract {
    @TempDir
    Path folder;

    @Override
    BlobStore emptyStore() {
        return new FolderBlobStore(folder);
    }

    @Test
    void aWriteThatFailsLeavesNoDraft() {
        assertThatThrownBy(() -> blobs.put("a", _ -> {
                    throw new IOException("broken");
                }))
                .hasMessageContaining("broken");

        assertThat(folder.resolve(".drafts")).isEmptyDirectory();
    }

    @Test
    void theDraftOfAKilledWriterGoesAndOneUnderWayStays() throws IOException {
        Path drafts = Files.createDirectories(folder.resolve(".drafts"));
        Path underWay = Files.createFile(drafts.resolve("new"));
        Path abandoned = Files.setLastModifiedTime(Files.createFile(drafts.resolve("old")), FileTime.fromMillis(0));

        new FolderBlobStore(folder).removeAbandonedDrafts();

        assertThat(underWay).exists();
        assertThat(abandoned).doesNotExist();
    }
}
