package io.querysmith.gateway.corpus;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.api.Corpus;
import io.querysmith.contracts.api.StoredFile;
import io.querysmith.contracts.data.Documents;
import io.querysmith.contracts.search.IndexRef;
import io.querysmith.contracts.search.SearchMode;
import io.querysmith.contracts.topic.CorpusAdded;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.formats.PageReader;
import io.querysmith.formats.pdf.PdfPages;
import io.querysmith.gateway.file.StoredFiles;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.gateway.http.Given;
import io.querysmith.gateway.leftover.Leftovers;
import io.querysmith.gateway.leftover.SharedBlobs;
import io.querysmith.gateway.listing.ListedRows;
import io.querysmith.gateway.workspace.CurrentWorkspace;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.store.outbox.Outbox;
import jakarta.enterprise.context.ApplicationScoped;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Makes corpora of uploaded pages and PDFs. */
@ApplicationScoped
public class Corpora implements ListedRows<CorpusRow> {
    private final StoredFiles files;
    private final BlobStore blobs;
    private final Outbox outbox;
    private final CurrentWorkspace workspace;
    private final SharedBlobs shared;
    private final Leftovers leftovers;

    Corpora(
            StoredFiles files,
            BlobStore blobs,
            Outbox outbox,
            CurrentWorkspace workspace,
            SharedBlobs shared,
            Leftovers leftovers) {
        this.files = files;
        this.blobs = blobs;
        this.outbox = outbox;
        this.workspace = workspace;
        this.shared = shared;
        this.leftovers = leftovers;
    }

    @Override
    public String noun() {
        return "corpus";
    }

    /** Where the blob store keeps the current workspace's PDFs. The keys of their pages' images repeat it. */
    public String pdfFolder() {
        return workspace.prefix() + Documents.FOLDER;
    }

    Corpus create(Corpus.Request request) {
        List<String> copied = new ArrayList<>();
        try {
            return shared.storing(() -> store(request, copied));
        } catch (InvalidInputException | ApiException refusal) {
            leftovers.addPdfs(workspace.get(), copied);
            throw refusal;
        }
    }

    private Corpus store(Corpus.Request request, List<String> copied) {
        List<String> pdfFiles = Objects.requireNonNullElse(request.pdfs(), List.of());
        if (request.file() == null && pdfFiles.isEmpty()) {
            throw new InvalidInputException("A corpus needs a 'file' of pages, or 'pdfs', or both.");
        }
        Documents pdfs = keep(pdfFiles, copied);
        String source = request.file() == null ? pdfFiles.getFirst() : request.file();
        String name = Given.name("name", Objects.requireNonNullElseGet(request.name(), () -> files.nameOf(source)));
        CorpusRow row = request.file() == null
                ? ofPdfs(name, pdfs)
                : new CorpusRow(
                        name, files.read(source, StoredFile.Purpose.PAGES, PageReader::read), pdfs, List.of(), blobs);
        QuarkusTransaction.requiringNew().run(() -> {
            shared.hold(row.blobs());
            shared.hold(pdfs.blobs().values());
            persist(row);
            outbox.add(
                    Topic.CORPORA, new CorpusAdded(row.id(), new IndexRef(SearchMode.RANKED, row.pagesBlob(), null)));
        });
        return row.view();
    }

    /** Copies the PDFs under their digests, so that their images are drawn once however often they are uploaded. */
    private Documents keep(List<String> pdfFiles, List<String> copied) {
        Map<String, String> byName = new TreeMap<>();
        for (String id : pdfFiles) {
            String name = Normalizer.normalize(files.nameOf(id), Normalizer.Form.NFC);
            String blob =
                    files.read(id, StoredFile.Purpose.PDF, (in, _) -> blobs.putByDigest(pdfFolder(), in::transferTo));
            copied.add(blob);
            if (byName.put(name, blob) != null) {
                throw new InvalidInputException("Two of the PDFs are named " + name + ". Rename one.");
            }
        }
        return new Documents(byName);
    }

    private CorpusRow ofPdfs(String name, Documents pdfs) {
        PdfPages read = PdfPages.read(
                pdfs.blobs().keySet(),
                pdf -> blobs.open(Objects.requireNonNull(pdfs.blobs().get(pdf))));
        return new CorpusRow(name, read.pages(), pdfs, read.warnings(), blobs);
    }
}
