package io.querysmith.cli.collect;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.data.Question;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** Chooses among a data set's questions. */
final class Selection {
    @Option(names = "--limit", paramLabel = "N", description = "Take only the first N questions (default, or 0: all).")
    int limit;

    List<Question> first(Stream<Question> questions) {
        if (limit < 0) {
            throw new InvalidInputException("--limit is " + limit + ", but must be 0 or more.");
        }
        List<Question> chosen =
                questions.limit(limit == 0 ? Long.MAX_VALUE : limit).toList();
        if (chosen.isEmpty()) {
            throw new InvalidInputException(
                    "No question is left. Check --split and the split files against the data set's ids.");
        }
        return chosen;
    }
}
