package io.querysmith.cli.platform;

import io.querysmith.cli.Context;
import io.querysmith.cli.Settings;
import io.querysmith.platform.LocalPlatform;
import io.querysmith.platform.PlatformStatus;
import java.io.IOException;

/** Gets a command the home's platform. One that was started for the command is stopped when it ends. */
public record PlatformStarter(Context context) {

    /** Leaves the platform running for later commands too. */
    PlatformStatus startAndKeep() throws IOException, InterruptedException {
        LocalPlatform.Lease lease = acquire();
        PlatformStatus status = lease.awaitReady();
        lease.keep();
        return status;
    }

    public PlatformStatus borrow() throws IOException, InterruptedException {
        return acquire().awaitReady();
    }

    private LocalPlatform.Lease acquire() throws IOException, InterruptedException {
        Settings settings = context.settings();
        LocalPlatform platform = new LocalPlatform(settings.home());
        boolean wasRunning = platform.status().isPresent();
        LocalPlatform.Lease lease = platform.acquire(settings.installation(), settings.port(), settings.environment());
        context.cleanup().add(lease::close);
        if (!wasRunning) {
            context.console()
                    .note("Starting the local platform in " + settings.home().root() + "...");
        }
        return lease;
    }
}
