package io.querysmith.contracts.data;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A question with its labels.
 *
 * @param answers acceptable alternatives, each a list of the items of one answer
 */
public record Question(
        String id,
        String question,
        List<List<String>> answers,
        List<Evidence> evidence,
        Split split,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String category) {

    public List<PageRef> evidencePages() {
        return evidence.stream().map(Evidence::ref).distinct().toList();
    }
}
