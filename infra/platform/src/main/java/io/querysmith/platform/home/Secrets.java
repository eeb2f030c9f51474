package io.querysmith.platform.home;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;

/** Random secrets, each made once and kept in a file that only its owner can read. */
final class Secrets {

    private static final int RANDOM_BYTES = 24;
    private static final SecureRandom RANDOM = new SecureRandom();

    private Secrets() {}

    static String readOrCreate(Path file, String prefix) throws IOException {
        if (!Files.exists(file)) {
            byte[] random = new byte[RANDOM_BYTES];
            RANDOM.nextBytes(random);
            PrivateFiles.write(file, prefix + HexFormat.of().formatHex(random) + "\n");
        }
        return Files.readString(file).strip();
    }
}
