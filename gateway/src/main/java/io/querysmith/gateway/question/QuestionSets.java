package io.querysmith.gateway.question;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.querysmith.contracts.api.QuestionSet;
import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.api.StoredFile;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.formats.QuestionFile;
import io.querysmith.formats.SplitQuestions;
import io.querysmith.gateway.corpus.Corpora;
import io.querysmith.gateway.corpus.CorpusRow;
import io.querysmith.gateway.file.StoredFiles;
import io.querysmith.gateway.leftover.SharedBlobs;
import io.querysmith.gateway.listing.ListedRows;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.kit.blob.Content;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes question sets of uploaded questions, checked against their corpus. */
@ApplicationScoped
public class QuestionSets implements ListedRows<QuestionSetRow> {
    private final StoredFiles files;
    private final Corpora corpora;
    private final BlobStore blobs;
    private final SharedBlobs shared;

    QuestionSets(StoredFiles files, Corpora corpora, BlobStore blobs, SharedBlobs shared) {
        this.files = files;
        this.corpora = corpora;
        this.blobs = blobs;
        this.shared = shared;
    }

    @Override
    public String noun() {
        return "question set";
    }

    QuestionSet create(QuestionSet.Request request) {
        CorpusRow corpus = corpora.require(request.corpus());
        long seed = Objects.requireNonNullElse(request.seed(), Run.DEFAULT_SEED);
        Optional<QuestionFile> given = Optional.ofNullable(request.file())
                .map(id -> files.questionsIn(files.get(id, StoredFile.Purpose.QUESTIONS)));
        return create(
                corpus, keepingSplits(SplitQuestions.of(given, corpus.text(blobs), seed), request.keepSplitsOf()));
    }

    public QuestionSet create(CorpusRow corpus, SplitQuestions questions) {
        questions.requireEnoughForARun();
        return shared.storing(() -> {
            QuestionSetRow row = new QuestionSetRow(corpus, questions, split -> store(questions, split));
            QuarkusTransaction.requiringNew().run(() -> {
                corpora.require(corpus.id(), LockModeType.PESSIMISTIC_READ);
                shared.hold(Stream.of(Split.values()).map(row::blob).toList());
                persist(row);
            });
            return row.view();
        });
    }

    private SplitQuestions keepingSplits(SplitQuestions questions, @Nullable String earlierId) {
        if (earlierId == null) {
            return questions;
        }
        return questions.keepingSplitsOf(require(earlierId).questions(blobs));
    }

    private String store(SplitQuestions all, Split split) {
        List<Question> questions = all.questions().stream()
                .filter(question -> question.split() == split)
                .toList();
        return blobs.putByDigest("questions", Content.ofJsonLines(questions));
    }
}
