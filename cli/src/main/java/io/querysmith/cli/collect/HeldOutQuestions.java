package io.querysmith.cli.collect;

import io.querysmith.cli.console.Console;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.formats.dataset.Dataset;
import io.querysmith.formats.dataset.SplitFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Chooses what to evaluate on, so that nobody measures a model on its training questions without asking to. */
record HeldOutQuestions(Dataset dataset, Console console) {

    /** {@code split} is null unless the user named one. */
    List<Question> choose(@Nullable String split, @Nullable Path include, boolean allowTrained) throws IOException {
        if (include != null) {
            return named(split == null ? everySplit() : dataset.questions(split), include);
        }
        if (split != null) {
            return dataset.questions(split);
        }
        Set<Split> splits = dataset.splits();
        if (splits.isEmpty() && !allowTrained) {
            console.warn(
                    dataset.name()
                            + " names no splits, so all its questions are used. If the model was trained on any, name the others with --include-json.");
        }
        if (splits.isEmpty() || splits.contains(Split.TEST)) {
            return dataset.questions(Split.TEST.wireName());
        }
        if (splits.contains(Split.DEV)) {
            console.note("The data set has no test split, so its dev split is used.");
            return dataset.questions(Split.DEV.wireName());
        }
        if (!allowTrained) {
            throw new InvalidInputException(
                    dataset.name() + " has only training questions, which a tuned model may have learnt."
                            + " Name the held-out ones with --include-json, or ask for these with --split train.");
        }
        return dataset.questions(Split.TRAIN.wireName());
    }

    private List<Question> everySplit() throws IOException {
        List<Question> all = new ArrayList<>();
        for (Split split : dataset.splits().isEmpty() ? Set.of(Split.TEST) : dataset.splits()) {
            all.addAll(dataset.questions(split.wireName()));
        }
        return all;
    }

    private List<Question> named(List<Question> questions, Path splitFile) {
        Set<String> ids = SplitFile.read(splitFile);
        List<Question> named = questions.stream()
                .filter(question -> ids.contains(question.id()))
                .toList();
        if (!named.isEmpty() && named.size() < ids.size()) {
            console.warn("%d of the %d ids in %s are not among the questions."
                    .formatted(ids.size() - named.size(), ids.size(), splitFile));
        }
        return named;
    }
}
