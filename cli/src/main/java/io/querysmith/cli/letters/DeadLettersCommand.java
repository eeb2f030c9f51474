package io.querysmith.cli.letters;

import io.querysmith.cli.Context;
import io.querysmith.cli.console.OutputOption;
import io.querysmith.cli.console.Table;
import io.querysmith.cli.gateway.Gateway;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.api.ListedLetter;
import io.querysmith.formats.text.TextLines;
import io.querysmith.formats.text.UserFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "dead-letters",
        description = "List, show and replay the records that a service could not use. Needs the bootstrap key.",
        synopsisSubcommandLabel = "COMMAND")
public final class DeadLettersCommand {

    private static final int REASON_WIDTH = 100;

    private final Context context;

    public DeadLettersCommand(Context context) {
        this.context = context;
    }

    @Command(description = "List the dead letters, newest first.")
    void list(@Mixin OutputOption output) throws IOException, InterruptedException {
        List<ListedLetter> letters = Gateway.connect(context).deadLetters();
        output.print(context.console(), letters, () -> table(letters));
    }

    @Command(description = "Print a letter's record, as a start for a corrected one.")
    void show(@Parameters(paramLabel = "LETTER") String id, @Mixin OutputOption output)
            throws IOException, InterruptedException {
        ListedLetter letter = Gateway.connect(context).deadLetter(id);
        context.console()
                .note("%s could not use this record of %s: %s"
                        .formatted(letter.service(), letter.topic(), letter.reason()));
        if (letter.value() == null) {
            context.console().warn("The letter does not carry its record, and the topic no longer has it.");
        }
        output.print(context.console(), letter, () -> Objects.toString(letter.value(), ""));
    }

    @Command(description = "Send a letter's record to its topic again.")
    void replay(
            @Parameters(paramLabel = "LETTER") String id,
            @Option(names = "--value", paramLabel = "FILE", description = "Send this corrected record instead.")
                    @Nullable
                    Path file,
            @Mixin OutputOption output)
            throws IOException, InterruptedException {
        var request = new ListedLetter.ReplayRequest(file == null ? null : read(file));
        ListedLetter.Replayed sent = Gateway.connect(context).replay(id, request);
        if (sent.warning() != null) {
            context.console().warn(sent.warning());
        }
        output.print(context.console(), sent, () -> "Sent to %s with the key %s.".formatted(sent.topic(), sent.key()));
    }

    private static String read(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new InvalidInputException("--value names " + file + ", which is no file.");
        }
        return UserFiles.read(file, (in, name) -> {
            List<String> lines = new ArrayList<>();
            TextLines.forEach(in, name, (_, line) -> lines.add(line));
            return String.join("\n", lines).strip();
        });
    }

    private static String table(List<ListedLetter> letters) {
        Table table = new Table("LETTER", "AT", "SERVICE", "TOPIC", "REPLAYED", "REASON");
        for (ListedLetter letter : letters) {
            String reason = letter.reason();
            table.row(
                    letter.id(),
                    Instant.ofEpochSecond(letter.createdAt()),
                    letter.service(),
                    letter.topic(),
                    letter.replayedAt() == null ? "-" : Instant.ofEpochSecond(letter.replayedAt()),
                    reason.length() > REASON_WIDTH ? reason.substring(0, REASON_WIDTH) + "..." : reason);
        }
        return table.render();
    }
}
