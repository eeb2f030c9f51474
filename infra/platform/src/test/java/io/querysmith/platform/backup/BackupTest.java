package io.querysmith.platform.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.ZstdOutputStream;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.json.Json;
import io.querysmith.platform.home.Home;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackupTest {

    private static final List<String> KEPT = List.of(
            "postgres/base/1/1259",
            "kafka/questions-0/00.log",
            "secrets/api-key",
            "blobs/runs/run_1/" + "long-name-".repeat(12),
            "models/mine/config.json",
            "results/run_1/report.json");

    @TempDir
    Path folder;

    private Home home;
    private Home other;
    private Path file;

    @BeforeEach
    void fillAHome() throws IOException {
        home = new Home(folder.resolve("home"));
        other = new Home(folder.resolve("another home"));
        file = folder.resolve("backup.tar.zst");
        for (String name : KEPT) {
            write(name);
        }
        Files.createDirectory(home.postgresData().resolve("pg_twophase"));
    }

    @Test
    void whatCannotBeMadeAgainComesBackPrivatelyInAnotherPath() throws Exception {
        for (String cache :
                List.of("logs/kafka.log", "indexes/a/b", "models/.checkpoints/c/d", "postgres/postmaster.opts")) {
            write(cache);
        }

        Contents saved = Backup.save(home, file);

        assertThat(Restore.into(other, file)).isEqualTo(saved);
        assertThat(saved.files()).isEqualTo(KEPT.size());
        assertThat(KEPT)
                .allSatisfy(name -> assertThat(other.root().resolve(name))
                        .hasSameBinaryContentAs(home.root().resolve(name)));
        assertThat(other.postgresData().resolve("pg_twophase")).isEmptyDirectory();
        assertThat(List.of(file, other.root().resolve("secrets/api-key"), other.postgresData()))
                .map(path -> PosixFilePermissions.toString(Files.getPosixFilePermissions(path)))
                .containsExactly("rw-------", "rw-------", "rwx------");
    }

    @Test
    void aModelThatIsALinkIsSavedItselfAndABrokenLinkIsNamed() throws Exception {
        Path elsewhere = Files.createDirectory(folder.resolve("elsewhere"));
        Files.writeString(elsewhere.resolve("config.json"), "{}");
        Files.createSymbolicLink(home.root().resolve("models/linked"), elsewhere);

        Backup.save(home, file);
        PathUtils.deleteDirectory(elsewhere);
        Restore.into(other, file);

        assertThat(other.root().resolve("models/linked/config.json")).hasContent("{}");
        assertThatThrownBy(() -> Backup.save(home, folder.resolve("second"))).hasMessageContaining("models/linked");
        assertThat(folder).isDirectoryNotContaining("glob:**second*");
    }

    @Test
    void nothingIsReplaced() throws Exception {
        Backup.save(home, file);

        assertThatThrownBy(() -> Backup.save(home, file)).hasMessageContaining("replaces nothing");
        assertThatThrownBy(() -> Restore.into(home, file)).hasMessageContaining("already holds 'blobs'");
        assertThatThrownBy(() -> Backup.save(home, home.root().resolve("blobs/self")))
                .hasMessageContaining("lies in the home");
        assertThatThrownBy(() -> Backup.save(other, folder.resolve("second")))
                .hasMessageContaining("no platform's data");
    }

    @Test
    void aBackupThatIsCutOrChangedAnywhereLeavesNothing() throws Exception {
        Backup.save(home, file);
        byte[] whole = Files.readAllBytes(file);
        byte[] changed = whole.clone();
        changed[whole.length / 2] ^= 1;

        for (byte[] bad :
                List.of(Arrays.copyOf(whole, whole.length / 2), Arrays.copyOf(whole, whole.length - 1), changed)) {
            Files.write(file, bad);
            assertRefused("cut short or damaged");
        }
    }

    @Test
    void anotherKindOfFileLeavesNothing() throws IOException {
        Files.writeString(file, "my notes");
        assertRefused("not a backup of Querysmith");
        archive(1, "notes.txt");
        assertRefused("not a backup of Querysmith");
        archive(2, Manifest.NAME);
        assertRefused("later version");
        archive(1, Manifest.NAME, "blobs/../../../escaped");
        assertRefused("holds 'blobs/../../../escaped'");
        assertThat(folder.resolve("escaped")).doesNotExist();
    }

    private void assertRefused(String cause) {
        assertThatThrownBy(() -> Restore.into(other, file))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
        assertThat(other.root()).doesNotExist();
    }

    private void archive(int format, String... names) throws IOException {
        byte[] content = Json.write(new Manifest(format, Instant.EPOCH)).getBytes(UTF_8);
        try (var tar = new TarArchiveOutputStream(new ZstdOutputStream(Files.newOutputStream(file)))) {
            for (String name : names) {
                var entry = new TarArchiveEntry(name);
                entry.setSize(content.length);
                tar.putArchiveEntry(entry);
                tar.write(content);
                tar.closeArchiveEntry();
            }
        }
    }

    private void write(String name) throws IOException {
        byte[] content = new byte[100_000];
        new Random(name.hashCode()).nextBytes(content);
        Path path = home.root().resolve(name);
        Files.createDirectories(path.getParent());
        Files.write(path, content);
    }
}
