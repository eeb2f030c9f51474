package io.querysmith.formats;

import io.querysmith.contracts.data.Evidence;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.formats.text.Location;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A question as its file gives it: it may have no split yet. */
public record QuestionLine(
        Location location,
        String id,
        String question,
        List<List<String>> answers,
        List<Evidence> evidence,
        @Nullable Split split,
        @Nullable String category,
        @Nullable String domain,
        boolean synthetic) {

    public Question in(Split assigned) {
        return new Question(id, question, answers, evidence, assigned, category, domain, synthetic);
    }

    QuestionLine withEvidence(List<Evidence> pages) {
        return new QuestionLine(location, id, question, answers, pages, split, category, domain, synthetic);
    }
}
