package io.querysmith.cli.runs;

import io.querysmith.cli.Context;
import io.querysmith.cli.console.OutputOption;
import io.querysmith.cli.console.Table;
import io.querysmith.cli.gateway.Gateway;
import io.querysmith.contracts.api.QuestionSet;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "question-sets",
        description = "List and delete the questions of runs.",
        synopsisSubcommandLabel = "COMMAND")
public final class QuestionSetsCommand {

    private final Context context;

    public QuestionSetsCommand(Context context) {
        this.context = context;
    }

    @Command(description = "List the question sets, newest first.")
    void list(@Mixin OutputOption output) throws IOException, InterruptedException {
        List<QuestionSet> sets = Gateway.connect(context).list(Gateway.QUESTION_SETS, QuestionSet.class);
        Table table = new Table("QUESTION SET", "CREATED", "CORPUS", "TRAIN", "DEV", "TEST");
        sets.forEach(set -> table.row(
                set.id(), Instant.ofEpochSecond(set.createdAt()), set.corpus(), set.train(), set.dev(), set.test()));
        output.print(context.console(), sets, table::render);
    }

    @Command(description = "Delete a question set that has no run.")
    void delete(@Parameters(paramLabel = "SET") String id, @Mixin OutputOption output)
            throws IOException, InterruptedException {
        Gateway.connect(context).delete(Gateway.QUESTION_SETS, id);
        new Deletions(List.of(id)).print(context, output);
    }
}
