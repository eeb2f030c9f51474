package io.querysmith.contracts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.UUID;

/** Derives ids from what they name, so that work done twice yields one id and is applied once. */
public final class Ids {
    private static final int ID_BYTES = 12;

    private Ids() {}

    public static String derive(String prefix, Object... parts) {
        return prefix + "_" + HexFormat.of().formatHex(digest(parts), 0, ID_BYTES);
    }

    /** For things that a user creates, where asking twice means wanting two. */
    public static String random(String prefix) {
        return derive(prefix, UUID.randomUUID());
    }

    /** A non-negative seed that depends on nothing but its parts. */
    public static long seed(Object... parts) {
        return ByteBuffer.wrap(digest(parts)).getLong() >>> 1;
    }

    public static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
    }

    private static byte[] digest(Object... parts) {
        MessageDigest digest = sha256();
        for (Object part : parts) {
            String text = part.toString();
            // The length keeps ("ab", "c") apart from ("a", "bc").
            digest.update((text.length() + ":" + text).getBytes(UTF_8));
        }
        return digest.digest();
    }
}
