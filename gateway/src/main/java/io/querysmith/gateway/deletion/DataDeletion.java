package io.querysmith.gateway.deletion;

import io.querysmith.contracts.api.Corpus;
import io.querysmith.contracts.api.QuestionSet;
import io.querysmith.contracts.data.Documents;
import io.querysmith.contracts.data.Split;
import io.querysmith.gateway.corpus.Corpora;
import io.querysmith.gateway.corpus.CorpusRow;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.gateway.leftover.Leftover;
import io.querysmith.gateway.leftover.Leftovers;
import io.querysmith.gateway.question.QuestionSetRow;
import io.querysmith.gateway.question.QuestionSets;
import io.querysmith.gateway.workspace.CurrentWorkspace;
import io.querysmith.kit.blob.BlobStore;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;

/** Deletes corpora and question sets that nothing needs any more. */
@ApplicationScoped
@Transactional
public class DataDeletion {

    private final Corpora corpora;
    private final QuestionSets questionSets;
    private final RunUses runs;
    private final Leftovers leftovers;
    private final BlobStore blobs;
    private final CurrentWorkspace workspace;

    DataDeletion(
            Corpora corpora,
            QuestionSets questionSets,
            RunUses runs,
            Leftovers leftovers,
            BlobStore blobs,
            CurrentWorkspace workspace) {
        this.corpora = corpora;
        this.questionSets = questionSets;
        this.runs = runs;
        this.leftovers = leftovers;
        this.blobs = blobs;
        this.workspace = workspace;
    }

    public QuestionSet deleteQuestionSet(String id) {
        QuestionSetRow set = questionSets.require(id, LockModeType.PESSIMISTIC_WRITE);
        runs.anyOn(set).ifPresent(run -> {
            throw ApiException.conflict("The run '%s' is on this question set. Delete it first.".formatted(run));
        });
        for (Split split : Split.values()) {
            leftovers.add(new Leftover.Shared(set.blob(split)));
        }
        questionSets.delete(set);
        return set.view();
    }

    public Corpus deleteCorpus(String id) {
        CorpusRow corpus = corpora.require(id, LockModeType.PESSIMISTIC_WRITE);
        questionSets.find("corpus", corpus).firstResultOptional().ifPresent(set -> {
            throw ApiException.conflict(
                    "The question set '%s' is about this corpus. Delete it first.".formatted(set.id()));
        });
        runs.runningOn(corpus).ifPresent(run -> {
            throw ApiException.conflict(
                    "The run '%s' is searching this corpus. Wait for it, or cancel it.".formatted(run));
        });
        corpus.blobs().forEach(key -> leftovers.add(new Leftover.Shared(key)));
        String documents = corpus.documentsBlob();
        if (documents != null) {
            leftovers.addPdfs(
                    workspace.get(),
                    blobs.readJson(documents, Documents.class).blobs().values());
        }
        corpora.delete(corpus);
        return corpus.view();
    }
}
