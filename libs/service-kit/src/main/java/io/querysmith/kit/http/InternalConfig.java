package io.querysmith.kit.http;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.util.Optional;
import java.util.regex.Pattern;

/** How the services know each other. */
@ConfigMapping(prefix = "querysmith.internal")
public interface InternalConfig {
    /** The same for all services. Without it, whoever reaches a service's port may call it. */
    Optional<String> secret();

    /** The paths that need it. */
    @WithDefault("(?!/q/health(/(live|ready|started))?$).*")
    Pattern paths();
}
