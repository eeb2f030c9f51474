package io.querysmith.eval.report;

import static java.util.stream.Collectors.joining;

import io.querysmith.contracts.chat.Prompt;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.Step;
import io.querysmith.contracts.run.Systems;
import io.querysmith.eval.comparison.Comparison;
import io.querysmith.eval.comparison.Outcome;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The questions on which the trained model did better, or worse, than the question as typed.
 *
 * @param shown those with the largest change
 */
public record Examples(String title, int count, List<Example> shown) {
    private static final int MAX_SHOWN = 8;

    static Examples won(Comparison comparison) {
        return select("Won", comparison, 1);
    }

    static Examples lost(Comparison comparison) {
        return select("Lost", comparison, -1);
    }

    private static Examples select(String title, Comparison comparison, int direction) {
        List<Outcome> before = comparison.outcomes(Systems.QUESTION);
        List<Outcome> after = comparison.outcomes(Systems.TRAINED);
        IntToDoubleFunction change =
                i -> direction * (after.get(i).reciprocalRank() - before.get(i).reciprocalRank());
        List<Integer> changed = IntStream.range(0, before.size())
                .filter(i -> change.applyAsDouble(i) > 0)
                .boxed()
                .toList();
        List<Example> shown = changed.stream()
                .sorted(Comparator.comparingDouble(i -> -change.applyAsDouble(i)))
                .limit(MAX_SHOWN)
                .map(i -> Example.of(before.get(i), after.get(i)))
                .toList();
        return new Examples(title, changed.size(), shown);
    }

    /** A question, the words that the model wrote for it, and its page's rank without and with them. */
    public record Example(String question, String words, String evidence, String before, String after) {
        static Example of(Outcome before, Outcome after) {
            Reply reply = after.step().map(Step::reply).orElse(null);
            String words = reply != null && reply.prompt() instanceof Prompt.Text
                    ? reply.message().text().strip()
                    : after.search().query();
            String evidence = after.question().evidence().stream()
                    .map(page -> page.document() + ", page " + page.page())
                    .collect(joining("; "));
            return new Example(after.question().question(), words, evidence, rank(before), rank(after));
        }

        private static String rank(Outcome outcome) {
            return outcome.rank().isPresent() ? Integer.toString(outcome.rank().getAsInt()) : "miss";
        }
    }
}
