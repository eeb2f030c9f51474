package io.querysmith.formats;

import static java.util.stream.Collectors.toSet;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.data.Page;
import io.querysmith.formats.document.CorpusText;
import io.querysmith.formats.document.DocumentKind;
import io.querysmith.formats.document.DocumentNames;
import io.querysmith.formats.document.DocumentReader;
import io.querysmith.formats.document.Tesseract;
import io.querysmith.formats.file.FileTree;
import io.querysmith.formats.file.UserFile;
import io.querysmith.formats.table.Rows;
import io.querysmith.formats.text.Names;
import java.io.Closeable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells what each file of a data folder, a ZIP or an upload is for, whatever the letter case of its name. */
public final class DataFiles implements Closeable {
    private static final String LAYOUT =
            "A data folder holds documents (%s) or pages.jsonl, and a file named questions, such as questions.csv."
                    .formatted(DocumentKind.NAMES);

    private static final Pattern NOTE = Pattern.compile("(?i)(readme|licen[cs]e|notice|source)(\\.\\w+)?");

    private final String label;
    private final FileTree tree;
    private final List<UserFile> files;

    private final Consumer<UserFile> check;

    private DataFiles(String label, FileTree tree, Consumer<UserFile> check) {
        this.check = check;
        this.label = label;
        this.tree = tree;
        this.files = tree.files();
    }

    /** A folder, or a ZIP of one. */
    public static DataFiles of(Path data) {
        if (!Files.exists(data)) {
            throw new InvalidInputException(data + " does not exist. " + LAYOUT);
        }
        if (!Files.isDirectory(data)
                && !data.toString().toLowerCase(Locale.ROOT).endsWith(".zip")) {
            throw new InvalidInputException(data + " is a file, not a folder or a ZIP. " + LAYOUT);
        }
        return new DataFiles(data.toString(), FileTree.of(data), _ -> {});
    }

    /** {@code check} may refuse a file of pages or questions before it is read. */
    public static DataFiles of(List<UserFile> uploads, Consumer<UserFile> check) {
        return new DataFiles("The upload", FileTree.of(uploads), check);
    }

    /** A file of pages comes before documents, since it may be their OCR text. */
    public CorpusText corpus() {
        Optional<List<Page>> given =
                table("pages").map(file -> file.read(PageReader::read)).or(() -> beir().map(Beir::pages));
        if (given.isPresent()) {
            return CorpusText.of(given.get()).warning(unreadBeside(given.get())).warningOfBlankPages();
        }
        List<UserFile> content = content();
        Map<String, UserFile> documents = documents(content);
        List<String> unknown = content.stream()
                .filter(file -> DocumentKind.of(file).isEmpty())
                .map(UserFile::path)
                .toList();
        if (documents.isEmpty()) {
            throw new InvalidInputException(
                    "%s has nothing to search: pages.jsonl is missing, and there are no documents. %s%s"
                            .formatted(
                                    label,
                                    LAYOUT,
                                    unknown.isEmpty()
                                            ? ""
                                            : " These are of other kinds: " + Names.some(unknown) + "."));
        }
        List<String> warnings = new ArrayList<>();
        if (!unknown.isEmpty()) {
            warnings.add(
                    "Only %s are read, so these are left out: %s.".formatted(DocumentKind.NAMES, Names.some(unknown)));
        }
        List<String> notes = notes().stream().map(UserFile::path).toList();
        if (!notes.isEmpty()) {
            warnings.add(
                    "These are taken for notes about the data, and not searched: %s. To search one, put it with the documents."
                            .formatted(Names.some(notes)));
        }
        boolean hasPdfs = documents.values().stream().anyMatch(DataFiles::isPdf);
        return DocumentReader.read(documents, hasPdfs ? Tesseract.installed() : Optional.empty())
                .skipping(unknown)
                .warning(warnings)
                .warningOfBlankPages();
    }

    /** By the names that their pages have. They can be read until this is closed. */
    public Map<String, UserFile> pdfsOf(List<Page> pages) {
        Set<String> names = pages.stream().map(Page::file).collect(toSet());
        Map<String, UserFile> pdfs =
                DocumentNames.of(files.stream().filter(DataFiles::isPdf).toList());
        pdfs.keySet().retainAll(names);
        return pdfs;
    }

    private boolean hasQuestions() {
        return questionsFile().isPresent() || beir().isPresent();
    }

    public Optional<QuestionFile> questions() {
        Optional<UserFile> file = questionsFile();
        if (file.isEmpty()) {
            return beir().map(Beir::questions);
        }
        QuestionFile read = file.get().read(QuestionReader::read);
        return Optional.of(new QuestionFile(read.name(), read.lines(), passedOver("questions", file.get())));
    }

    /** The questions of a table, or of a ZIP that holds a data folder. */
    public static QuestionFile questionsIn(UserFile upload, Consumer<UserFile> check) {
        check.accept(upload);
        if (!upload.extension().equals("zip")) {
            return upload.read(QuestionReader::read);
        }
        try (DataFiles files = of(List.of(upload), check)) {
            return files.questions()
                    .orElseThrow(() -> new InvalidInputException(upload.label() + " holds no questions. " + LAYOUT));
        }
    }

    @Override
    public void close() {
        tree.close();
    }

    /** One of another kind is tried too, so that it is refused with a reason, and not taken for a lack of questions. */
    private Optional<UserFile> questionsFile() {
        return table("questions")
                .or(() -> named("questions")
                        .filter(file -> DocumentKind.of(file).isEmpty()
                                || file.extension().equals("txt"))
                        .findFirst());
    }

    private Optional<Beir> beir() {
        List<UserFile> qrels = files.stream()
                .filter(file -> file.path().toLowerCase(Locale.ROOT).startsWith("qrels/") && isTable(file))
                .toList();
        return qrels.isEmpty() ? Optional.empty() : Optional.of(new Beir(ofBeir("corpus"), ofBeir("queries"), qrels));
    }

    private UserFile ofBeir(String stem) {
        return table(stem)
                .orElseThrow(() -> new InvalidInputException(
                        "%s has qrels, as a BEIR folder does, but %s.jsonl is missing.".formatted(label, stem)));
    }

    /** Beside JSONL, another table is most likely what it was converted from. */
    private Optional<UserFile> table(String stem) {
        List<UserFile> tables = named(stem).filter(DataFiles::isTable).toList();
        List<UserFile> jsonl =
                tables.stream().filter(file -> file.extension().equals("jsonl")).toList();
        List<UserFile> best = jsonl.isEmpty() ? tables : jsonl;
        if (best.size() > 1) {
            throw new InvalidInputException("Both %s and %s may hold the %s. Keep one."
                    .formatted(best.getFirst().label(), best.getLast().label(), stem));
        }
        best.forEach(check);
        return best.stream().findFirst();
    }

    private List<String> passedOver(String stem, UserFile read) {
        return named(stem)
                .filter(file -> isTable(file) && !file.equals(read))
                .map(file -> "%s is ignored in favour of %s.".formatted(file.label(), read.label()))
                .toList();
    }

    private List<String> unreadBeside(List<Page> pages) {
        List<String> warnings = new ArrayList<>(
                table("pages").map(file -> passedOver("pages", file)).orElse(List.of()));
        var names = new DocumentNames(pages.stream().map(Page::file).toList());
        List<String> unread = content().stream()
                .filter(file -> DocumentKind.of(file).isPresent()
                        && !isNote(file)
                        && names.meantBy(file.path()).isEmpty())
                .map(UserFile::path)
                .toList();
        if (!unread.isEmpty()) {
            warnings.add("The text comes from the file of pages, which lacks these documents: %s."
                    .formatted(Names.some(unread)));
        }
        return warnings;
    }

    /** What is neither the questions nor a note. */
    private List<UserFile> content() {
        Set<UserFile> notes = Set.copyOf(notes());
        return besideQuestions().filter(file -> !notes.contains(file)).toList();
    }

    /** A README is one of the documents, unless it lies beside the questions, and they all in one folder below. */
    private List<UserFile> notes() {
        List<String> places = besideQuestions()
                .filter(file -> !isNote(file) && DocumentKind.of(file).isPresent())
                .map(file -> file.path().substring(0, file.path().indexOf('/') + 1))
                .distinct()
                .toList();
        boolean apart =
                hasQuestions() && places.size() == 1 && !places.getFirst().isEmpty();
        return apart ? files.stream().filter(DataFiles::isNote).toList() : List.of();
    }

    private Stream<UserFile> besideQuestions() {
        Set<UserFile> questions = Stream.concat(
                        questionsFile().stream(), named("questions").filter(DataFiles::isTable))
                .collect(toSet());
        return files.stream().filter(file -> !questions.contains(file));
    }

    private Stream<UserFile> named(String stem) {
        return files.stream()
                .filter(file -> file.isAtTheTop()
                        && file.name().toLowerCase(Locale.ROOT).startsWith(stem + "."));
    }

    private static Map<String, UserFile> documents(List<UserFile> content) {
        return DocumentNames.of(content.stream()
                .filter(file -> DocumentKind.of(file).isPresent())
                .toList());
    }

    private static boolean isNote(UserFile file) {
        return file.isAtTheTop() && NOTE.matcher(file.name()).matches();
    }

    private static boolean isTable(UserFile file) {
        return Rows.EXTENSIONS.contains(file.extension());
    }

    private static boolean isPdf(UserFile file) {
        return DocumentKind.of(file).equals(Optional.of(DocumentKind.PDF));
    }
}
