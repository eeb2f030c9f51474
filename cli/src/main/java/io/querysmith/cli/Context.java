package io.querysmith.cli;

import io.querysmith.cli.console.Console;

/** What every command is given, in place of the process's globals. */
public record Context(Settings settings, Console console, Cleanup cleanup) {}
