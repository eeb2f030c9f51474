package io.querysmith.gateway.modelstudio.tuning;

import io.querysmith.gateway.modelstudio.ModelStudio;
import java.time.Instant;

/** Files and jobs write a time with a space, where all else has a T. */
final class Times {
    private Times() {}

    static String spaced(Instant time) {
        return ModelStudio.isoTime(time).replace('T', ' ');
    }
}
