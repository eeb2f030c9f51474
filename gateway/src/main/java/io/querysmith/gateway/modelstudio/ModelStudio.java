package io.querysmith.gateway.modelstudio;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.UUID;

/** What holds for all of Model Studio's (DashScope's) routes. */
public final class ModelStudio {

    public static final String ROOT = "/api/v1";

    private static final DateTimeFormatter ISO_WITHOUT_ZONE =
            DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);

    private ModelStudio() {}

    public static String newRequestId() {
        return UUID.randomUUID().toString();
    }

    /** In UTC, since the format names no zone. */
    public static String isoTime(Instant time) {
        return ISO_WITHOUT_ZONE.format(time);
    }

    static boolean covers(String path) {
        return (path + "/").startsWith(ROOT + "/");
    }
}
