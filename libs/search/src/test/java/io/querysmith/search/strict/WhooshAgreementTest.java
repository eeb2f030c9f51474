package io.querysmith.search.strict;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.data.PageRef;
import io.querysmith.formats.PageReader;
import io.querysmith.formats.text.UserFiles;
import io.querysmith.search.index.PageIndex;
import io.querysmith.search.index.ScoredPage;
import io.querysmith.testdata.Golden;
import io.querysmith.testdata.SharedData;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.junit.jupiter.api.Test;

/** Holds strict search to what Whoosh itself returned for 300 queries over real pages. */
class WhooshAgreementTest {
    private static final double TOLERANCE = 1e-6;

    @Test
    void everyQueryFindsWhooshsPagesWithWhooshsScores() throws IOException {
        Directory directory = new ByteBuffersDirectory();
        StrictSearcher.WRITER.write(
                directory, UserFiles.read(SharedData.path("data/tatqa/pages.jsonl"), PageReader::read), List.of());
        List<JsonNode> cases = Golden.read("whoosh/queries.jsonl").stream()
                .filter(golden -> !golden.has("error")
                        && !golden.path("whoosh_bug").asText().equals("require"))
                .toList();
        List<String> disagreements = new ArrayList<>();

        try (PageIndex index = new PageIndex(directory)) {
            ClauseScorer scorer = new ClauseScorer(index);
            for (JsonNode golden : cases) {
                if (!agrees(
                        index,
                        scorer.score(QueryParser.parse(golden.get("query").asText())),
                        golden)) {
                    disagreements.add(golden.get("kind").asText() + ": " + golden.get("query"));
                }
            }
        }

        assertThat(cases).hasSizeGreaterThan(290);
        assertThat(disagreements).isEmpty();
    }

    private static boolean agrees(PageIndex index, PageScores scores, JsonNode golden) {
        JsonNode expected = golden.get(golden.has("hits_exhaustive") ? "hits_exhaustive" : "hits");
        List<ScoredPage> found = scores.top(index.size());
        return found.size() == golden.get("total").asInt()
                && IntStream.range(0, expected.size()).allMatch(rank -> {
                    JsonNode hit = expected.get(rank);
                    ScoredPage page = found.get(rank);
                    return index.entry(page.doc())
                                    .page()
                                    .equals(new PageRef(
                                            hit.get("file").asText(),
                                            hit.get("page").asInt()))
                            && Math.abs(page.score() - hit.get("score").asDouble()) <= TOLERANCE;
                });
    }
}
