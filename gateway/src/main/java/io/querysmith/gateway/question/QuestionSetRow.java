package io.querysmith.gateway.question;

import io.querysmith.contracts.api.QuestionSet;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.json.Json;
import io.querysmith.formats.SplitQuestions;
import io.querysmith.gateway.corpus.CorpusRow;
import io.querysmith.gateway.workspace.OwnedRow;
import io.querysmith.kit.blob.BlobStore;
import jakarta.persistence.Entity;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** A question set. Each split is a blob of its own, so that what is given one cannot read another's labels. */
@Entity
@Table(name = "question_set")
public class QuestionSetRow extends OwnedRow {
    @ManyToOne(optional = false)
    private CorpusRow corpus;

    private int trainSize;
    private String trainBlob;
    private int devSize;
    private String devBlob;
    private int testSize;
    private String testBlob;
    private String warnings;

    QuestionSetRow() {}

    QuestionSetRow(CorpusRow corpus, SplitQuestions questions, Function<Split, String> blobOf) {
        super("questions");
        this.corpus = corpus;
        this.trainSize = questions.count(Split.TRAIN);
        this.trainBlob = blobOf.apply(Split.TRAIN);
        this.devSize = questions.count(Split.DEV);
        this.devBlob = blobOf.apply(Split.DEV);
        this.testSize = questions.count(Split.TEST);
        this.testBlob = blobOf.apply(Split.TEST);
        this.warnings = Json.write(questions.warnings());
    }

    public CorpusRow corpus() {
        return corpus;
    }

    public String blob(Split split) {
        return switch (split) {
            case TRAIN -> trainBlob;
            case DEV -> devBlob;
            case TEST -> testBlob;
        };
    }

    /** Those of every split. */
    public List<Question> questions(BlobStore blobs) {
        return Stream.of(Split.values())
                .flatMap(split -> blobs.readJsonLines(blob(split), Question.class).stream())
                .toList();
    }

    public QuestionSet view() {
        return new QuestionSet(
                id(),
                createdAtSeconds(),
                corpus.id(),
                trainSize,
                devSize,
                testSize,
                List.of(Json.read(warnings, String[].class)));
    }
}
