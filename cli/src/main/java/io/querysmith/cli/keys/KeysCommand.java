package io.querysmith.cli.keys;

import io.querysmith.cli.Context;
import io.querysmith.cli.console.OutputOption;
import io.querysmith.cli.console.Table;
import io.querysmith.cli.gateway.Gateway;
import io.querysmith.contracts.api.ApiKey;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "keys", description = "Create, list and revoke API keys.", synopsisSubcommandLabel = "COMMAND")
public final class KeysCommand {

    private final Context context;

    public KeysCommand(Context context) {
        this.context = context;
    }

    @Command(description = "Create a key, and print its secret.")
    void create(
            @Parameters(paramLabel = "NAME", defaultValue = "unnamed", description = "Whom or what the key is for.")
                    String name,
            @Mixin OutputOption output)
            throws IOException, InterruptedException {
        ApiKey key = Gateway.connect(context).create(new ApiKey.Request(name));
        context.console().note("Created key " + key.id() + ". Keep its secret now: it cannot be shown again.");
        output.print(context.console(), key, () -> String.valueOf(key.secret()));
    }

    @Command(description = "List the keys, newest first.")
    void list(@Mixin OutputOption output) throws IOException, InterruptedException {
        List<ApiKey> keys = Gateway.connect(context).keys();
        output.print(context.console(), keys, () -> table(keys));
    }

    @Command(description = "Revoke a key for good.")
    void revoke(
            @Parameters(paramLabel = "KEY", description = "The id that 'keys list' shows.") String id,
            @Mixin OutputOption output)
            throws IOException, InterruptedException {
        ApiKey key = Gateway.connect(context).revoke(id);
        output.print(context.console(), key, () -> table(List.of(key)));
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
