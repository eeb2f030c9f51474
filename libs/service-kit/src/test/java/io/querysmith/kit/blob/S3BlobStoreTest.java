package io.querysmith.kit.blob;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.querysmith.contracts.Ids;
import io.querysmith.testkit.S3Server;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class S3BlobStoreTest extends BlobStoreContract {
    private static S3Server server;

    @BeforeAll
    static void startServer(@TempDir Path folder) throws Exception {
        server = S3Server.start(folder);
    }

    @AfterAll
    static void stopServer() throws InterruptedException {
        server.close();
    }

    @Override
    BlobStore emptyStore() {
        return storeWith("prefix", "/" + Ids.random("team") + "/");
    }

    @Test
    void aBlobOfSeveralPartsComesBackWholeThoughTheServerCrashesHalfWay() throws IOException {
        byte[] bytes = new byte[(int) S3Upload.PART_BYTES + 1000];
        new Random(0).nextBytes(bytes);
        blobs.put("large", out -> out.write(bytes));

        var read = new ByteArrayOutputStream();
        try (InputStream in = blobs.open("large")) {
            read.write(in.readNBytes(1000));
            server.crash();
            in.transferTo(read);
        }

        assertThat(Arrays.mismatch(read.toByteArray(), bytes)).isEqualTo(-1);
    }

    @Test
    void aWrongSettingIsNamedAtTheStart() {
        assertThatThrownBy(() -> storeWith("bucket", "misspelt"))
                .hasMessageContaining("The bucket misspelt")
                .hasMessageContaining("not exist");
        assertThatThrownBy(() -> storeWith("secret-access-key", "wrong"))
                .hasMessageContaining("refused")
                .hasMessageContaining("403");
        assertThatThrownBy(() -> storeWith("access-key-id", ""))
                .hasMessageContaining("QUERYSMITH_BLOBS_S3_ACCESS_KEY_ID");
        assertThatThrownBy(() -> storeWith("bucket", "")).hasMessageContaining("QUERYSMITH_BLOBS_S3_BUCKET");
    }

    private static BlobStore storeWith(String setting, String value) {
        Map<String, String> settings = new HashMap<>(Map.of(
                "bucket", S3Server.BUCKET,
                "endpoint", server.endpoint().toString(),
                "access-key-id", S3Server.ACCESS_KEY_ID,
                "secret-access-key", S3Server.SECRET_ACCESS_KEY));
        settings.put(setting, value);
        var config = new SmallRyeConfigBuilder()
                .withMapping(BlobConfig.class)
                .withDefaultValue("querysmith.blobs.folder", "unused");
        settings.forEach((name, given) -> config.withDefaultValue("querysmith.blobs.s3." + name, given));
        return BlobStores.open(config.build().getConfigMapping(BlobConfig.class));
    }
}
