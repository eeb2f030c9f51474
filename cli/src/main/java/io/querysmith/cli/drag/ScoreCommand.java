package io.querysmith.cli.drag;

import io.querysmith.cli.Context;
import io.querysmith.cli.console.OutputOption;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.formats.dataset.Dataset;
import io.querysmith.formats.score.Answered;
import io.querysmith.formats.score.Graded;
import io.querysmith.formats.score.Scorecard;
import io.querysmith.formats.score.Submission;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "score", description = "Score files of answers as MADQA does, with no server.")
public final class ScoreCommand implements Callable<Integer> {
    private final Context context;

    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "JSONL with 'question' and 'answer', as 'evaluate' writes.")
    List<Path> files;

    @Mixin
    DatasetOptions dataset = new DatasetOptions(DatasetOptions.MADQA, Split.DEV);

    @Option(names = "--by-category", description = "Add scores for each category of document.")
    boolean byCategory;

    @Option(names = "--by-domain", description = "Add scores for each domain.")
    boolean byDomain;

    @Option(names = "--compare", description = "Put the files side by side, the best first.")
    boolean compare;

    @Mixin
    JudgeOptions judging;

    @Mixin
    OutputOption output;

    public ScoreCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Optional<Judge> judge = judging.judge(context.settings());
        Map<String, Submission> submissions = submissions(gold());
        List<Map.Entry<String, Scorecard>> scored = new ArrayList<>();
        for (var submission : submissions.entrySet()) {
            List<Answered> answers = submission.getValue().answers();
            List<Graded> graded = judge.isPresent()
                    ? judge.get().grade(answers, context.console())
                    : answers.stream()
                            .map(answer -> new Graded(answer, answer.anls()))
                            .toList();
            scored.add(Map.entry(submission.getKey(), Scorecard.of(graded, judge.isPresent(), byCategory, byDomain)));
        }
        if (compare) {
            scored.sort(Comparator.comparingDouble(card -> -card.getValue().headline()));
        }
        Map<String, Scorecard> cards = new LinkedHashMap<>();
        scored.forEach(card -> cards.put(card.getKey(), card.getValue()));
        output.print(context.console(), cards, () -> compare ? ScoreText.compared(cards) : ScoreText.each(cards));
        return ExitCode.OK;
    }

    private List<Question> gold() throws IOException {
        Dataset source = dataset.open(context.settings());
        List<Question> gold = source.questions(dataset.split());
        long unlabelled =
                gold.stream().filter(question -> question.answers().isEmpty()).count();
        if (unlabelled == gold.size()) {
            throw new InvalidInputException(
                    "%s has no 'answers' or 'answer_variants' in the split '%s', so nothing can be scored."
                            .formatted(source.name(), dataset.split()));
        }
        if (unlabelled > 0) {
            context.console()
                    .warn("%s has no gold answer for %s of its questions, which score 0."
                            .formatted(source.name(), unlabelled));
        }
        return gold;
    }

    /** All are read before any is judged. Each is called by its stem, unless two have the same. */
    private Map<String, Submission> submissions(List<Question> gold) {
        boolean stemsDiffer = files.stream().map(ScoreCommand::stem).distinct().count() == files.size();
        Map<String, Submission> submissions = new LinkedHashMap<>();
        for (Path file : files) {
            Submission submission = Submission.read(file, gold);
            submission.warnings().forEach(context.console()::warn);
            submissions.put(stemsDiffer ? stem(file) : file.toString(), submission);
        }
        return submissions;
    }

    private static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("\\.[^.]+$", "");
    }
}
