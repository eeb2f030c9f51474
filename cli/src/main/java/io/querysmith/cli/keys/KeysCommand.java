package io.querysmith.cli.keys;

import io.querysmith.cli.Context;
import io.querysmith.cli.console.OutputOption;
import io.querysmith.cli.console.Table;
import io.querysmith.cli.gateway.Gateway;
import io.querysmith.contracts.api.ApiKey;
import io.querysmith.contracts.api.Workspace;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "keys",
        description = "Create, list and revoke API keys, and make the workspaces that they belong to.",
        synopsisSubcommandLabel = "COMMAND")
public final class KeysCommand {

    private final Context context;

    public KeysCommand(Context context) {
        this.context = context;
    }

    @Command(description = "Create a key, and print its secret.")
    void create(
            @Parameters(paramLabel = "NAME", defaultValue = "unnamed", description = "Whom or what the key is for.")
                    String name,
            @Mixin WorkspaceOption workspace,
            @Mixin OutputOption output)
            throws IOException, InterruptedException {
        ApiKey key = Gateway.connect(context).create(workspace.id, new ApiKey.Request(name));
        context.console().note("Created key " + key.id() + ". Keep its secret now: it cannot be shown again.");
        output.print(context.console(), key, () -> String.valueOf(key.secret()));
    }

    @Command(description = "List the keys, newest first.")
    void list(@Mixin WorkspaceOption workspace, @Mixin OutputOption output) throws IOException, InterruptedException {
        List<ApiKey> keys = Gateway.connect(context).keys(workspace.id);
        output.print(context.console(), keys, () -> table(keys));
    }

    @Command(description = "Revoke a key for good.")
    void revoke(
            @Parameters(paramLabel = "KEY", description = "The id that 'keys list' shows.") String id,
            @Mixin WorkspaceOption workspace,
            @Mixin OutputOption output)
            throws IOException, InterruptedException {
        ApiKey key = Gateway.connect(context).revoke(workspace.id, id);
        output.print(context.console(), key, () -> table(List.of(key)));
    }

    @Command(name = "create-workspace", description = "Create a workspace. Needs the bootstrap key.")
    void createWorkspace(
            @Parameters(paramLabel = "WORKSPACE", description = "Its id: lower-case letters, digits and hyphens.")
                    String id,
            @Mixin OutputOption output)
            throws IOException, InterruptedException {
        Workspace workspace = Gateway.connect(context).create(new Workspace.Request(id));
        context.console().note("Give it a key with 'querysmith keys create --workspace " + workspace.id() + "'.");
        output.print(context.console(), workspace, () -> workspaceTable(List.of(workspace)));
    }

    @Command(name = "list-workspaces", description = "List the workspaces, newest first. Needs the bootstrap key.")
    void listWorkspaces(@Mixin OutputOption output) throws IOException, InterruptedException {
        List<Workspace> workspaces = Gateway.connect(context).workspaces();
        output.print(context.console(), workspaces, () -> workspaceTable(workspaces));
    }

    private static String workspaceTable(List<Workspace> workspaces) {
        Table table = new Table("WORKSPACE", "CREATED");
        workspaces.forEach(workspace -> table.row(workspace.id(), Instant.ofEpochSecond(workspace.createdAt())));
        return table.render();
    }

    private static String table(List<ApiKey> keys) {
        Table table = new Table("KEY", "NAME", "SECRET", "CREATED", "REVOKED");
        for (ApiKey key : keys) {
            table.row(
                    key.id(),
                    key.name(),
                    key.hint() + "...",
                    Instant.ofEpochSecond(key.createdAt()),
                    key.revokedAt() == null ? "-" : Instant.ofEpochSecond(key.revokedAt()));
        }
        return table.render();
    }
}
