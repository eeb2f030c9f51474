package io.querysmith.formats.dataset;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.formats.QuestionLine;
import io.querysmith.formats.QuestionReader;
import io.querysmith.formats.hub.Hub;
import io.querysmith.formats.text.Fields;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * Questions, and the PDFs that they are about, from a file, a folder or the Hugging Face hub. Unlike a data folder's,
 * the questions need no evidence and keep the splits that they come with.
 */
public final class Dataset {
    private final String name;
    private final Source source;
    private final QuestionTables tables;

    private Dataset(String name, Source source, QuestionTables tables) {
        this.name = name;
        this.source = source;
        this.tables = tables;
    }

    /** A path that exists is never looked for on the hub, and neither is one that looks like a mistyped path. */
    public static Dataset open(String name, Hub hub) throws IOException {
        Path path = Path.of(name);
        if (Files.isRegularFile(path)) {
            Source file = LocalSource.ofFile(path);
            return new Dataset(name, file, QuestionTables.of(file.tables().getFirst()));
        }
        Source source;
        if (!name.isEmpty() && Files.isDirectory(path)) {
            source = LocalSource.ofFolder(path);
        } else if (Hub.isDatasetName(name) && !Table.isTable(name) && !Files.exists(path.getName(0))) {
            source = new HubSource(hub.dataset(name));
        } else {
            throw new InvalidInputException("The data set '" + name + "' does not exist. Give a file, a folder, or the"
                    + " name of a Hugging Face data set, as in owner/name.");
        }
        return new Dataset(name, source, QuestionTables.among(source.tables(), name));
    }

    public String name() {
        return name;
    }

    /** Empty if the questions name none. */
    public Set<Split> splits() throws IOException {
        return tables.mixed().isEmpty()
                ? tables.bySplit().keySet()
                : splitsOf(read(List.of(tables.mixed().get())));
    }

    /** One split's questions, in order. If the data set has no splits, all of them, marked as being of that split. */
    public List<Question> questions(String splitName) throws IOException {
        Optional<Split> named = QuestionReader.splitNamed(splitName);
        if (tables.mixed().isEmpty()) {
            Split split = existing(named, splitName, tables.bySplit().keySet());
            return read(requireNonNull(tables.bySplit().get(split))).stream()
                    .map(line -> line.in(split))
                    .toList();
        }
        List<QuestionLine> lines = read(List.of(tables.mixed().get()));
        Set<Split> splits = splitsOf(lines);
        Split split = existing(named, splitName, splits.isEmpty() ? EnumSet.allOf(Split.class) : splits);
        return lines.stream()
                .filter(line -> splits.isEmpty() || splitOf(line) == split)
                .map(line -> line.in(split))
                .toList();
    }

    /** The bare names of the PDFs, in order. None is downloaded yet. */
    public Set<String> pdfNames() throws IOException {
        return source.pdfNames();
    }

    /** One of {@link #pdfNames}, in a file of that name, which is downloaded the first time. Safe for many threads. */
    public Path pdf(String pdfName) throws IOException {
        if (!pdfNames().contains(pdfName)) {
            throw new NoSuchFileException(name + "/" + pdfName);
        }
        return source.pdf(pdfName);
    }

    private List<QuestionLine> read(List<String> paths) throws IOException {
        List<Fields> rows = new ArrayList<>();
        for (String path : paths) {
            rows.addAll(source.table(path).rows());
        }
        return QuestionReader.withOptionalEvidence(rows, name).lines();
    }

    private Split existing(Optional<Split> split, String asGiven, Set<Split> splits) {
        return split.filter(splits::contains)
                .orElseThrow(() -> new InvalidInputException("%s has no split '%s'. Set --split to %s."
                        .formatted(
                                name,
                                asGiven,
                                splits.stream().map(Split::wireName).collect(joining(" or ")))));
    }

    private static Set<Split> splitsOf(List<QuestionLine> lines) {
        return lines.stream().allMatch(line -> line.split() == null)
                ? Set.of()
                : lines.stream().map(Dataset::splitOf).collect(toCollection(TreeSet::new));
    }

    /** Among questions that name their split, one that does not is for training, as in a data folder. */
    private static Split splitOf(QuestionLine line) {
        return requireNonNullElse(line.split(), Split.TRAIN);
    }
}
