package io.querysmith.kit.blob;

import java.util.regex.Pattern;

/** The keys that every store accepts. */
final class BlobKeys {
    private static final Pattern KEY = Pattern.compile("\\w[\\w.-]*(/\\w[\\w.-]*)*");

    private BlobKeys() {}

    static String checked(String key) {
        if (!KEY.matcher(key).matches()) {
            throw new IllegalArgumentException("'" + key + "' is not a blob key");
        }
        return key;
    }
}
