package io.querysmith.cli.runs;

import io.querysmith.cli.Context;
import io.querysmith.cli.console.OutputOption;
import io.querysmith.cli.console.Table;
import io.querysmith.cli.gateway.Gateway;
import io.querysmith.contracts.api.Corpus;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "corpora",
        description = "List and delete the pages that runs search.",
        synopsisSubcommandLabel = "COMMAND")
public final class CorporaCommand {

    private final Context context;

    public CorporaCommand(Context context) {
        this.context = context;
    }

    @Command(description = "List the corpora, newest first.")
    void list(@Mixin OutputOption output) throws IOException, InterruptedException {
        List<Corpus> corpora = Gateway.connect(context).list(Gateway.CORPORA, Corpus.class);
        Table table = new Table("CORPUS", "CREATED", "NAME", "PAGES", "PDFS");
        corpora.forEach(corpus -> table.row(
                corpus.id(), Instant.ofEpochSecond(corpus.createdAt()), corpus.name(), corpus.pages(), corpus.pdfs()));
        output.print(context.console(), corpora, table::render);
    }

    @Command(description = "Delete a corpus that has no question set, with its PDFs, page images and indexes.")
    void delete(@Parameters(paramLabel = "CORPUS") String id, @Mixin OutputOption output)
            throws IOException, InterruptedException {
        Gateway.connect(context).delete(Gateway.CORPORA, id);
        new Deletions(List.of(id)).print(context, output);
    }
}
