package io.querysmith.gateway.question;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.querysmith.contracts.api.QuestionSet;
import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.api.StoredFile;
import io.querysmith.contracts.data.Page;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.formats.QuestionReader;
import io.querysmith.formats.SplitQuestions;
import io.querysmith.gateway.corpus.Corpora;
import io.querysmith.gateway.corpus.CorpusRow;
import io.querysmith.gateway.file.StoredFiles;
import io.querysmith.gateway.listing.ListedRows;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.kit.blob.Content;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Objects;

/** Makes question sets of uploaded questions, checked against their corpus. */
@ApplicationScoped
public class QuestionSets implements ListedRows<QuestionSetRow> {
    private final StoredFiles files;
    private final Corpora corpora;
    private final BlobStore blobs;

    QuestionSets(StoredFiles files, Corpora corpora, BlobStore blobs) {
        this.files = files;
        this.corpora = corpora;
        this.blobs = blobs;
    }

    @Override
    public String noun() {
        return "question set";
    }

    QuestionSet create(QuestionSet.Request request) {
        CorpusRow corpus = corpora.require(request.corpus());
        SplitQuestions questions = files.read(request.file(), StoredFile.Purpose.QUESTIONS, QuestionReader::read)
                .prepare(
                        blobs.readJsonLines(corpus.pagesBlob(), Page.class),
                        Objects.requireNonNullElse(request.seed(), Run.DEFAULT_SEED))
                .requireEnoughForARun();
        QuestionSetRow row = new QuestionSetRow(corpus, questions, split -> store(questions, split));
        QuarkusTransaction.requiringNew().run(() -> persist(row));
        return row.view();
    }

    private String store(SplitQuestions all, Split split) {
        List<Question> questions = all.questions().stream()
                .filter(question -> question.split() == split)
                .toList();
        return blobs.putByDigest("questions", Content.ofJsonLines(questions));
    }
}
