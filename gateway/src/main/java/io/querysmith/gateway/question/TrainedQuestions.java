package io.querysmith.gateway.question;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.report.RunFiles;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.kit.blob.BlobStore;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Set;

/** Keeps a model from being measured on what it was taught. The trainer says what that is when it prepares the model. */
@ApplicationScoped
public class TrainedQuestions {
    private final BlobStore blobs;

    TrainedQuestions(BlobStore blobs) {
        this.blobs = blobs;
    }

    public void refuseAny(String runId, String model, List<Question> questions, String remedy) {
        String key = RunFiles.blobKey(runId, Checkpoint.TRAINED_QUESTIONS);
        if (!blobs.exists(key)) {
            return;
        }
        Set<String> trained = blobs.read(
                key, in -> new String(in.readAllBytes(), UTF_8).lines().collect(toSet()));
        List<Question> known = questions.stream()
                .filter(question -> trained.contains(Question.fingerprint(question.question())))
                .toList();
        if (!known.isEmpty()) {
            throw new InvalidInputException(
                    "%s was trained on %d of the %d questions that it would be measured on, beginning with '%s'. %s"
                            .formatted(
                                    model,
                                    known.size(),
                                    questions.size(),
                                    known.getFirst().id(),
                                    remedy));
        }
    }
}
