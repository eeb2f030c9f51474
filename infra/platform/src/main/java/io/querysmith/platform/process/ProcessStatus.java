package io.querysmith.platform.process;

import org.jspecify.annotations.Nullable;

/**
 * One process of the platform.
 *
 * @param pid null while it waits to be started
 */
public record ProcessStatus(String name, @Nullable Long pid, ProcessState state) {}
