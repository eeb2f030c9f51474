package io.querysmith.cli.keys;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Lets the operator manage the keys of a workspace other than their own. */
final class WorkspaceOption {
    @Option(
            names = "--workspace",
            paramLabel = "WORKSPACE",
            description = "Needs the bootstrap key. Default: the workspace of the key in use.")
    @Nullable
    String id;
}
