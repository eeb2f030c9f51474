package io.querysmith.cli.runs;

import io.querysmith.cli.Context;
import io.querysmith.cli.console.OutputOption;
import io.querysmith.cli.gateway.Gateway;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.spec.BaselineSpec;
import io.querysmith.contracts.spec.CollectSpec;
import io.querysmith.contracts.spec.FinetuneSpec;
import io.querysmith.contracts.spec.JobSpec;
import io.querysmith.contracts.spec.LearnSpec;
import io.querysmith.contracts.spec.MergeSpec;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What one command has deleted. */
record Deletions(List<String> deleted) {

    /** Data that something else still needs is kept with a warning, since the run is gone by then. */
    static Deletions ofRun(Context context, String id, boolean withData) throws IOException, InterruptedException {
        Gateway gateway = Gateway.connect(context);
        Run run = gateway.run(id);
        gateway.delete(Gateway.RUNS, id);
        List<String> deleted = new ArrayList<>(List.of(id));
        List<Map.Entry<String, String>> data = dataOf(run);
        if (!withData && !data.isEmpty()) {
            context.console()
                    .note(
                            "Its pages and questions stay. See 'querysmith corpora list' and 'querysmith question-sets list'.");
            return new Deletions(deleted);
        }
        try {
            for (Map.Entry<String, String> item : data) {
                gateway.delete(item.getKey(), item.getValue());
                deleted.add(item.getValue());
            }
        } catch (InvalidInputException refusal) {
            context.console().warn("Its data was not deleted. " + refusal.getMessage());
        }
        return new Deletions(deleted);
    }

    /** Each with its collection, in the order in which they can go. */
    private static List<Map.Entry<String, String>> dataOf(Run run) {
        return switch (run.spec()) {
            case LearnSpec learn -> both(learn.questionSet(), learn.corpus());
            case BaselineSpec baseline -> both(baseline.questionSet(), baseline.corpus());
            case CollectSpec collect -> List.of(Map.entry(Gateway.CORPORA, collect.corpus()));
            case FinetuneSpec _, JobSpec _, MergeSpec _ -> List.of();
        };
    }

    private static List<Map.Entry<String, String>> both(String questionSet, String corpus) {
        return List.of(Map.entry(Gateway.QUESTION_SETS, questionSet), Map.entry(Gateway.CORPORA, corpus));
    }

    void print(Context context, OutputOption output) {
        output.print(context.console(), this, () -> "Deleted " + String.join(", ", deleted) + ".");
    }
}
