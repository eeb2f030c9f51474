package io.querysmith.kit.blob;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds for every kind of store. */
abstract class BlobStoreContract {
    BlobStore blobs;

    abstract BlobStore emptyStore();

    @BeforeEach
    void openStore() {
        blobs = emptyStore();
    }

    @Test
    void equalContentGetsOneKeyAndOtherContentAnother() {
        String key = blobs.putByDigest("corpora", Content.ofJsonLines(List.of("a", "line\nbreak")));

        assertThat(blobs.putByDigest("corpora", Content.ofJsonLines(List.of("a", "line\nbreak"))))
                .isEqualTo(key);
        assertThat(blobs.putByDigest("corpora", Content.ofJsonLines(List.of("b"))))
                .isNotEqualTo(key);
        assertThat(blobs.readJsonLines(key, String.class)).containsExactly("a", "line\nbreak");
    }

    @Test
    void aWriteThatFailsLeavesWhatWasThere() {
        blobs.put("a/b", Content.ofText("1"));

        assertThatThrownBy(() -> blobs.put("a/b", out -> {
                    out.write('2');
                    throw new IOException("No space left on device");
                }))
                .hasMessageContaining("No space left on device");
        assertThat(blobs.readJson("a/b", Integer.class)).isEqualTo(1);
    }

    @Test
    void aDeletedBlobIsNamedAsMissing() {
        blobs.put("a", Content.ofText("1"));
        blobs.delete("a");

        assertThat(blobs.exists("a")).isFalse();
        assertThatThrownBy(() -> blobs.open("a")).hasMessageContaining("The blob a is missing");
    }

    @Test
    void aFolderListsWhatIsDirectlyInIt() {
        blobs.put("a/c/deeper", Content.ofText("1"));
        blobs.put("a/b", Content.ofText("1"));

        assertThat(blobs.list("a")).containsExactly("b", "c");
        assertThat(blobs.list("unused")).isEmpty();
    }

    @Test
    void deletingAFolderLeavesItsNamesakes() {
        Stream.of("a/b", "a/c/d", "ab/c").forEach(key -> blobs.put(key, Content.ofText("")));

        blobs.deleteFolder("a");
        blobs.deleteFolder("unused");
        blobs.delete("unused");

        assertThat(Stream.of("a/b", "a/c/d", "ab/c").filter(blobs::exists)).containsExactly("ab/c");
        assertThat(blobs.<byte[]>read("ab/c", InputStream::readAllBytes)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"../up", "a/../../up", "/root", "", "a//b"})
    void aKeyCannotLeaveTheFolder(String key) {
        assertThatThrownBy(() -> blobs.put(key, Content.ofText("x"))).hasMessageContaining("not a blob key");
    }
}
