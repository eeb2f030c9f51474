package io.querysmith.search.ranked;

import static io.querysmith.testdata.SampleRecords.page;
import static io.querysmith.testdata.SampleRecords.question;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.querysmith.contracts.data.Page;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.search.Hit;
import io.querysmith.contracts.search.Query;
import io.querysmith.contracts.search.SearchMode;
import io.querysmith.contracts.search.SearchResult;
import io.querysmith.contracts.search.Weights;
import io.querysmith.search.PageSearch;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WeightedSearchTest {
    private static final Weights PLAIN = new Weights(0, false, 0, 0, 1.2, 0.75, 0);
    private static final List<Page> PAGES = List.of(
            page("scattered", "valve pump relief"),
            page("together", "relief valve pump"),
            page("money", "annual revenue report"),
            page("blank", ""));
    private static final List<Question> ASKED = List.of(
            question("a", "show income", Split.TRAIN, "money"),
            question("b", "total income", Split.TRAIN, "money"),
            question("c", "show leak", Split.TRAIN, "together"));

    @ParameterizedTest
    @ValueSource(strings = {"pumps revenue revenue", "show the income of a valve"})
    void withoutItsAdditionsItIsLucenesBm25OnThePlainOrTheEnrichedIndex(String text) throws IOException {
        Map<Weights, List<Question>> oracles =
                Map.of(PLAIN, List.of(), new Weights(1, true, 0, 0, 1.2, 0.75, 0), ASKED);

        for (var oracle : oracles.entrySet()) {
            try (PageSearch lucene = PageSearch.inMemory(SearchMode.RANKED, PAGES, oracle.getValue())) {
                assertThat(search(text, List.of(), oracle.getKey()).hits())
                        .isNotEmpty()
                        .zipSatisfy(lucene.search(new Query.Text(text), 10).hits(), (hit, expected) -> {
                            assertThat(hit.file()).isEqualTo(expected.file());
                            assertThat(hit.score()).isCloseTo(expected.score(), within(1e-6));
                        });
            }
        }
    }

    @Test
    void aFieldOfItsOwnCountsByItsWeight() throws IOException {
        assertThat(search("income", List.of(), PLAIN).hits()).isEmpty();
        assertThat(best("income", new Weights(2, false, 0, 0, 1.2, 0.75, 0)).score())
                .isEqualTo(2
                        * best("income", new Weights(1, false, 0, 0, 1.2, 0.75, 0))
                                .score());
    }

    @Test
    void neighbouringWordsPreferThePageOnWhichTheyAreNeighbours() throws IOException {
        assertThat(best("relief of valves", PLAIN).file()).isEqualTo("scattered");
        assertThat(best("relief of valves", new Weights(0, false, 0.5, 0, 1.2, 0.75, 0))
                        .file())
                .isEqualTo("together");
    }

    @Test
    void aWordThatItsPagesBearOutCountsMoreAndOneThatIsSaidOfAnyPageLess() throws IOException {
        var equal = new Weights(1, false, 0, 0, 1.2, 0.75, 0);
        var trusting = new Weights(1, false, 0, 1, 1.2, 0.75, 0);

        assertThat(best("income", trusting).score())
                .isGreaterThan(best("income", equal).score());
        assertThat(best("show", trusting).score())
                .isLessThan(best("show", equal).score());
    }

    @Test
    void aWordWeighsTheShareOfTheSamplesThatHoldIt() throws IOException {
        SearchResult found =
                search("Why?", List.of(" revenue revenues", " Revenue", " nowhere", ""), PLAIN.withModel(3));

        assertThat(found.query()).isEqualTo("Why? revenue^1.50 nowhere^0.75");
        assertThat(found.hits().getFirst().score())
                .isCloseTo(1.5 * best("revenue", PLAIN).score(), within(1e-12));
    }

    @Test
    void aTieGoesToTheEarlierPageAndTheTotalCountsBeyondTheDepth() throws IOException {
        try (PageSearch index = PageSearch.inMemory(SearchMode.RANKED, PAGES, ASKED)) {
            SearchResult found = index.search(new Query.Weighted("pump", List.of(), PLAIN), 1);

            assertThat(found.hits()).extracting(Hit::file).containsExactly("scattered");
            assertThat(found.total()).isEqualTo(2);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "the of", "a:b [1 TO", "\u0000\ud800", "引擎 🚁"})
    void anyStringIsAQuery(String text) throws IOException {
        assertThat(search(text, List.of(text), new Weights(1, true, 1, 1, 0, 1, 1))
                        .hits())
                .isEmpty();
    }

    private static Hit best(String text, Weights weights) throws IOException {
        return search(text, List.of(), weights).hits().getFirst();
    }

    private static SearchResult search(String text, List<String> votes, Weights weights) throws IOException {
        try (PageSearch index = PageSearch.inMemory(SearchMode.RANKED, PAGES, ASKED)) {
            return index.search(new Query.Weighted(text, votes, weights), 10);
        }
    }
}
