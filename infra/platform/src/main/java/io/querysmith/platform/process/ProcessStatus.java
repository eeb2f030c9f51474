package io.querysmith.platform.process;

import org.jspecify.annotations.Nullable;

/**
 * One process of the platform.
 *
 * @param pid null while it waits to be started
 * @param port on loopback; null if an earlier version started the platform
 */
public record ProcessStatus(
        String name,
        @Nullable Long pid,
        ProcessState state,
        @Nullable Integer port) {}
