package io.querysmith.search.strict;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.data.Page;
import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.search.Hit;
import io.querysmith.contracts.search.Query;
import io.querysmith.contracts.search.SearchMode;
import io.querysmith.contracts.search.SearchResult;
import io.querysmith.formats.PageReader;
import io.querysmith.formats.text.UserFiles;
import io.querysmith.search.PageSearch;
import io.querysmith.testdata.Golden;
import io.querysmith.testdata.SharedData;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Holds strict search to what Whoosh itself returned for 300 queries over real pages. */
class WhooshAgreementTest {
    private static final double TOLERANCE = 1e-6;

    @Test
    void everyQueryFindsWhooshsPagesWithWhooshsScores() throws IOException {
        List<Page> pages = UserFiles.read(SharedData.path("data/tatqa/pages.jsonl"), PageReader::read);
        List<JsonNode> cases = Golden.read("whoosh/queries.jsonl").stream()
                .filter(golden -> !golden.has("error")
                        && !golden.path("whoosh_bug").asText().equals("require"))
                .toList();
        List<String> disagreements = new ArrayList<>();

        try (PageSearch index = PageSearch.inMemory(SearchMode.STRICT, pages, List.of())) {
            for (JsonNode golden : cases) {
                if (!agrees(index.search(new Query.Text(golden.get("query").asText()), 10), golden)) {
                    disagreements.add(golden.get("kind").asText() + ": " + golden.get("query"));
                }
            }
        }

        assertThat(cases).hasSizeGreaterThan(290);
        assertThat(disagreements).isEmpty();
    }

    private static boolean agrees(SearchResult found, JsonNode golden) {
        JsonNode expected = golden.get(golden.has("hits_exhaustive") ? "hits_exhaustive" : "hits");
        return found.total() == golden.get("total").asInt()
                && IntStream.range(0, expected.size()).allMatch(rank -> {
                    JsonNode wanted = expected.get(rank);
                    Hit hit = found.hits().get(rank);
                    return hit.ref()
                                    .equals(new PageRef(
                                            wanted.get("file").asText(),
                                            wanted.get("page").asInt()))
                            && Math.abs(hit.score() - wanted.get("score").asDouble()) <= TOLERANCE;
                });
    }
}
