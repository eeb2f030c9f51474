package io.querysmith.contracts.data;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import io.querysmith.contracts.Ids;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A question with its labels.
 *
 * @param answers acceptable alternatives, each a list of the items of one answer
 * @param synthetic whether it was made of its page, and not asked by anyone
 */
public record Question(
        String id,
        String question,
        List<List<String>> answers,
        List<Evidence> evidence,
        Split split,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String category,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String domain,

        @JsonInclude(JsonInclude.Include.NON_DEFAULT) @JsonSetter(nulls = Nulls.AS_EMPTY)
        boolean synthetic) {

    /** A trajectory holds its question several times over, and must fit in one record of a topic. */
    public static final int MAX_LENGTH = 30_000;

    public Question(
            String id,
            String question,
            List<List<String>> answers,
            List<Evidence> evidence,
            Split split,
            @Nullable String category,
            @Nullable String domain) {
        this(id, question, answers, evidence, split, category, domain, false);
    }

    public Question in(Split other) {
        return new Question(id, question, answers, evidence, other, category, domain, synthetic);
    }

    /** Recognises a question under another id, and in another letter case or spacing. */
    public static String fingerprint(String text) {
        return Ids.derive(
                "q",
                Normalizer.normalize(text, Normalizer.Form.NFKC)
                        .toLowerCase(Locale.ROOT)
                        .strip()
                        .replaceAll("\\s+", " "));
    }

    public List<PageRef> evidencePages() {
        return evidence.stream().map(Evidence::ref).distinct().toList();
    }
}
