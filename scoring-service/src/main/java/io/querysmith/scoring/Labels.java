package io.querysmith.scoring;

import static java.util.stream.Collectors.toMap;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.kit.blob.BlobStore;
import jakarta.inject.Singleton;
import java.util.Map;

/** Looks up a question's evidence and answers, which never travel with it. */
@Singleton
final class Labels {
    private static final int CACHED_QUESTIONS = 200_000;

    private final LoadingCache<String, Map<String, Question>> byBlob;

    Labels(BlobStore blobs) {
        this.byBlob = Caffeine.newBuilder()
                .maximumWeight(CACHED_QUESTIONS)
                // Capped, so that even a set beyond the limit is kept, and not read again for each question.
                .weigher((String _, Map<String, Question> set) -> Math.min(set.size(), CACHED_QUESTIONS / 2))
                .build(key -> blobs.readJsonLines(key, Question.class).stream()
                        .collect(toMap(Question::id, question -> question)));
    }

    Question of(QuestionTask task) {
        Question labels = byBlob.get(task.batch().labels()).get(task.questionId());
        if (labels == null) {
            throw new IllegalArgumentException("The question '" + task.questionId() + "' is not in "
                    + task.batch().labels());
        }
        return labels;
    }
}
