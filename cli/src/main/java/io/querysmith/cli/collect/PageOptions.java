package io.querysmith.cli.collect;

import static java.util.stream.Collectors.toSet;

import io.querysmith.cli.Context;
import io.querysmith.cli.console.Console;
import io.querysmith.cli.console.Meter;
import io.querysmith.cli.drag.DatasetOptions;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.data.Page;
import io.querysmith.contracts.run.PolicyKind;
import io.querysmith.formats.PageReader;
import io.querysmith.formats.dataset.Dataset;
import io.querysmith.formats.document.CorpusText;
import io.querysmith.formats.document.DocumentReader;
import io.querysmith.formats.document.Tesseract;
import io.querysmith.formats.file.UserFile;
import io.querysmith.formats.pdf.PdfFolder;
import io.querysmith.formats.text.UserFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The pages to search, and how the model is shown them. */
final class PageOptions {
    @Option(
            names = "--ocr-file",
            paramLabel = "FILE",
            description =
                    "The pages, as OCR JSONL (default: the data set's pages.jsonl, or else the text of the PDFs).")
    @Nullable
    Path ocrFile;

    @Option(names = "--pdf-dir", paramLabel = "DIR", description = "Where the PDFs are (default: with the data set).")
    @Nullable
    Path pdfFolder;

    @Option(
            names = "--pages",
            paramLabel = "AS",
            description = "images or text (default: images, if there are PDFs and the model is on an outside server).")
    @Nullable
    String shownAs;

    /** PDFs are looked for, and downloaded, only if their text or their images are needed. */
    Pages read(Context context, DatasetOptions dataset, PolicyKind policy, boolean modelMaySee) throws IOException {
        boolean wantsImages = wantsImages(policy, modelMaySee);
        Path text = ocrFile != null || pdfFolder != null
                ? ocrFile
                : dataset.pagesFile().orElse(null);
        if (text == null) {
            Map<String, UserFile> pdfs = pdfs(context, dataset, _ -> true);
            if (pdfs.isEmpty()) {
                throw new InvalidInputException(
                        "There is nothing to search. Give --ocr-file, or --pdf-dir, or a --dataset that has PDFs.");
            }
            CorpusText read = DocumentReader.read(pdfs, Tesseract.installed());
            read.warnings().forEach(context.console()::warn);
            pdfs.keySet().removeAll(read.skipped());
            return new Pages(read.pages(), wantsImages ? pdfs : Map.of());
        }
        List<Page> pages = UserFiles.read(text, PageReader::read);
        if (!wantsImages) {
            return new Pages(pages, Map.of());
        }
        Map<String, UserFile> pdfs =
                pdfs(context, dataset, pages.stream().map(Page::file).collect(toSet())::contains);
        if (pdfs.isEmpty()) {
            String lack = "No PDF has the name of a file in " + text;
            if (shownAs != null) {
                throw new InvalidInputException(lack + ", so there are no images to show. Give --pdf-dir.");
            }
            context.console().warn(lack + ", so the model is shown the pages' text. For images, give --pdf-dir.");
        }
        return new Pages(pages, pdfs);
    }

    private boolean wantsImages(PolicyKind policy, boolean modelMaySee) {
        if (shownAs == null) {
            return policy == PolicyKind.TOOLS && modelMaySee;
        }
        if (!Set.of("images", "text").contains(shownAs) || policy != PolicyKind.TOOLS) {
            throw new InvalidInputException(
                    "--pages takes images or text, and does not go with --tag-mode, which shows no pages.");
        }
        return shownAs.equals("images");
    }

    private Map<String, UserFile> pdfs(Context context, DatasetOptions options, Predicate<String> wanted)
            throws IOException {
        Map<String, UserFile> pdfs = new TreeMap<>();
        if (pdfFolder != null) {
            PdfFolder.find(pdfFolder).forEach((name, file) -> pdfs.put(name, UserFile.of(name, file)));
            pdfs.keySet().removeIf(wanted.negate());
            return pdfs;
        }
        Dataset dataset = options.open(context.settings());
        List<String> names = dataset.pdfNames().stream().filter(wanted).toList();
        if (!names.isEmpty()) {
            try (Meter meter = context.console().meter("PDFs", new Meter.Unit("files", 1), 0, names.size())) {
                for (String name : names) {
                    fetch(dataset, name, context.console()).ifPresent(file -> pdfs.put(name, UserFile.of(name, file)));
                    meter.advanceTo(pdfs.size());
                }
            }
        }
        return pdfs;
    }

    /** A data set's links go stale one by one. */
    private static Optional<Path> fetch(Dataset dataset, String name, Console console) {
        try {
            return Optional.of(dataset.pdf(name));
        } catch (IOException | InvalidInputException e) {
            console.warn(name + " cannot be fetched, and so has no images: " + e.getMessage());
            return Optional.empty();
        }
    }

    /** Without {@code pdfs}, pages are shown as text. */
    record Pages(List<Page> text, Map<String, UserFile> pdfs) {}
}
