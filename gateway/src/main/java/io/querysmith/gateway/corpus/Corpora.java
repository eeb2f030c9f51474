package io.querysmith.gateway.corpus;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.api.Corpus;
import io.querysmith.contracts.api.StoredFile;
import io.querysmith.contracts.data.Documents;
import io.querysmith.contracts.search.SearchMode;
import io.querysmith.contracts.topic.CorpusAdded;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.formats.DataFiles;
import io.querysmith.formats.PageReader;
import io.querysmith.formats.document.CorpusText;
import io.querysmith.formats.document.DocumentReader;
import io.querysmith.formats.document.Tesseract;
import io.querysmith.formats.file.UserFile;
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
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Makes corpora of uploaded documents or pages. */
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
        List<String> documents = Objects.requireNonNullElse(request.documents(), List.of());
        List<String> pdfs = Objects.requireNonNullElse(request.pdfs(), List.of());
        if (documents.isEmpty() == (request.file() == null && pdfs.isEmpty())) {
            throw new InvalidInputException(
                    "A corpus needs a 'file' of pages, 'pdfs' or both, or else 'documents' alone.");
        }
        if (documents.isEmpty()) {
            return create(ofPagesOrPdfs(request, pdfs));
        }
        List<UserFile> uploads = documents.stream()
                .map(id -> files.get(id, StoredFile.Purpose.DOCUMENTS))
                .toList();
        try (DataFiles data = files.unpack(uploads)) {
            String name = Objects.requireNonNullElse(
                    request.name(), uploads.getFirst().label());
            return create(CorpusDraft.of(name, request.language(), data));
        }
    }

    public Corpus create(CorpusDraft draft) {
        Given.name("name", draft.name());
        Map<String, String> copied = new TreeMap<>();
        try {
            return shared.storing(() -> store(draft, copied));
        } catch (InvalidInputException | ApiException refusal) {
            leftovers.addPdfs(workspace.get(), copied.values());
            throw refusal;
        }
    }

    private CorpusDraft ofPagesOrPdfs(Corpus.Request request, List<String> pdfFiles) {
        Map<String, UserFile> pdfs = new TreeMap<>();
        for (String id : pdfFiles) {
            UserFile pdf = files.get(id, StoredFile.Purpose.PDF);
            if (pdfs.put(pdf.path(), pdf) != null) {
                throw new InvalidInputException("Two of the PDFs are named " + pdf.path() + ". Rename one.");
            }
        }
        String pages = request.file();
        CorpusText text = pages == null
                ? DocumentReader.read(pdfs, Tesseract.installed())
                : CorpusText.of(files.read(pages, StoredFile.Purpose.PAGES, PageReader::read));
        String name = Objects.requireNonNullElseGet(
                request.name(), () -> files.nameOf(pages == null ? pdfFiles.getFirst() : pages));
        return new CorpusDraft(name, request.language(), text, pdfs);
    }

    /** PDFs are copied under their digests, so that their images are drawn once however often they are uploaded. */
    private Corpus store(CorpusDraft draft, Map<String, String> copied) {
        draft.pdfs()
                .forEach((name, pdf) ->
                        copied.put(name, pdf.read((in, _) -> blobs.putByDigest(pdfFolder(), in::transferTo))));
        var pdfs = new Documents(copied);
        var row = new CorpusRow(draft, pdfs, blobs);
        QuarkusTransaction.requiringNew().run(() -> {
            shared.hold(row.blobs());
            shared.hold(pdfs.blobs().values());
            persist(row);
            outbox.add(Topic.CORPORA, new CorpusAdded(row.id(), row.index(SearchMode.RANKED)));
        });
        return row.view();
    }
}
