package io.querysmith.scoring;

import static java.util.stream.Collectors.toMap;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.kit.blob.BlobStore;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;

/** Looks up a question's evidence, which never travels with the question. */
@Singleton
final class Labels {
    private static final int CACHED_QUESTIONS = 200_000;

    private final LoadingCache<String, Map<String, List<PageRef>>> byBlob;

    Labels(BlobStore blobs) {
        this.byBlob = Caffeine.newBuilder()
                .maximumWeight(CACHED_QUESTIONS)
                // Capped, so that even a set beyond the limit is kept, and not read again for each question.
                .weigher((String _, Map<String, List<PageRef>> set) -> Math.min(set.size(), CACHED_QUESTIONS / 2))
                .build(key -> blobs.readJsonLines(key, Question.class).stream()
                        .collect(toMap(Question::id, Question::evidencePages)));
    }

    List<PageRef> evidenceFor(QuestionTask task) {
        List<PageRef> evidence = byBlob.get(task.batch().labels()).get(task.questionId());
        if (evidence == null) {
            throw new IllegalArgumentException("The question '" + task.questionId() + "' is not in "
                    + task.batch().labels());
        }
        return evidence;
    }
}
