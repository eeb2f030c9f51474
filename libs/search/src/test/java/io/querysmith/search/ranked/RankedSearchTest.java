package io.querysmith.search.ranked;

import static io.querysmith.testdata.SampleRecords.page;
import static io.querysmith.testdata.SampleRecords.question;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.querysmith.contracts.data.Page;
import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.search.Hit;
import io.querysmith.contracts.search.Query;
import io.querysmith.contracts.search.SearchMode;
import io.querysmith.contracts.search.SearchResult;
import io.querysmith.contracts.search.TermsMode;
import io.querysmith.search.PageSearch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RankedSearchTest {
    private static final List<Page> PAGES = List.of(
            page("rotor", "The engine of the helicopter turns the rotor. Rotors, rotors and blades."),
            page("upkeep", "engine engine maintenance schedule"),
            page("report", "annual report revenue"),
            page("copy", "annual report revenue"),
            page("blank", ""));

    private PageSearch index;

    @BeforeEach
    void buildIndex() throws IOException {
        index = PageSearch.inMemory(SearchMode.RANKED, PAGES, List.of());
    }

    @Test
    void anyStemOfTheQueryMatches() throws IOException {
        SearchResult result = search("Engines? Or submarines");

        assertThat(result.hits()).extracting(Hit::file).containsExactly("upkeep", "rotor");
        assertThat(result.total()).isEqualTo(2);
    }

    @Test
    void theScoreIsBm25() throws IOException {
        double idf = Math.log(1 + (4 - 1 + 0.5) / (1 + 0.5));
        double meanLength = (7 + 4 + 3 + 3) / 4.0;
        assertThat(search("maintenance").hits().getFirst().score())
                .isCloseTo(idf / (1 + 1.2 * (0.25 + 0.75 * 4 / meanLength)), within(1e-6));
    }

    @Test
    void aRepeatedWordCountsOnce() throws IOException {
        assertThat(search("engine engines engine report").hits())
                .isEqualTo(search("engine report").hits());
    }

    @Test
    void aTieGoesToTheEarlierPageAndTheTotalCountsBeyondTheDepth() throws IOException {
        SearchResult result = index.search(new Query.Text("revenue"), 1);

        assertThat(result.hits()).extracting(Hit::file).containsExactly("report");
        assertThat(result.total()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " ", "the of", "\"", "a:b [1 TO", "((( NOT NOT", "*?~^\\", "\u0000\ud800", "引擎 🚁"})
    void anyStringIsAQuery(String text) throws IOException {
        assertThat(search(text).hits()).isEmpty();
        assertThat(index.search(new Query.Rm3(text), 10).hits()).isEmpty();
        assertThat(search(text + " helicopter").hits()).extracting(Hit::file).containsExactly("rotor");
    }

    @Test
    void aQueryWithMoreWordsThanLuceneTakesStillFindsItsPage() throws IOException {
        String manyWords = IntStream.range(0, 5000).mapToObj(i -> "w" + i).collect(joining(" "));
        try (PageSearch wordy = PageSearch.inMemory(
                SearchMode.RANKED, List.of(page("a", manyWords), page("b", manyWords + " needle")), List.of())) {
            assertThat(wordy.search(new Query.Text(manyWords + " needle"), 1).hits())
                    .extracting(Hit::file)
                    .containsExactly("b");
            assertThat(wordy.search(new Query.Rm3(manyWords), 10).hits()).hasSize(2);
        }
    }

    @Test
    void feedbackReachesPagesThatShareNoWordWithTheQuery() throws IOException {
        List<Page> pages =
                new ArrayList<>(List.of(page("first", "helicopter rotor rotor"), page("second", "rotor blades")));
        IntStream.range(0, 30).forEach(i -> pages.add(page("filler" + i, "filler")));
        try (PageSearch larger = PageSearch.inMemory(SearchMode.RANKED, pages, List.of())) {
            SearchResult result = larger.search(new Query.Rm3("helicopter"), 10);

            assertThat(result.hits()).extracting(Hit::file).containsExactly("first", "second");
            assertThat(result.query()).isEqualTo("helicopter rotor");
        }
    }

    @Test
    void enrichmentLetsAPageBeFoundByItsTrainingQuestionsWords() throws IOException {
        try (PageSearch enriched = PageSearch.inMemory(
                SearchMode.RANKED,
                PAGES,
                List.of(question("q", "how much money came in", Split.TRAIN, "copy", "blank")))) {
            assertThat(enriched.search(new Query.Text("money"), 10).hits())
                    .extracting(Hit::file)
                    .containsExactlyInAnyOrder("copy", "blank");
        }
    }

    @Test
    void onlyTrainingQuestionsMayEnrich() {
        assertThatThrownBy(() -> PageSearch.inMemory(
                        SearchMode.RANKED, PAGES, List.of(question("q", "money", Split.TEST, "copy"))))
                .hasMessageContaining("Only training questions");
    }

    @Test
    void hindsightExpandsWithThePagesMostTellingWordsAsItSpellsThem() throws IOException {
        SearchResult result = hindsight("what spins", "rotor", TermsMode.EXPAND);

        assertThat(result.query()).isEqualTo("what spins rotors helicopter turns");
        assertThat(result.hits()).extracting(Hit::file).containsExactly("rotor");
    }

    @Test
    void hindsightRewritesToTheQuestionsWordsThatAreOnThePage() throws IOException {
        assertThat(hindsight("When is the engines' maintenance due?", "upkeep", TermsMode.REWRITE)
                        .query())
                .isEqualTo("engines maintenance");
    }

    @Test
    void hindsightHasNoWordsForABlankPage() throws IOException {
        assertThat(hindsight("anything", "blank", TermsMode.EXPAND).words()).isEmpty();
    }

    private SearchResult search(String text) throws IOException {
        return index.search(new Query.Text(text), 10);
    }

    private SearchResult hindsight(String question, String file, TermsMode mode) throws IOException {
        return index.search(new Query.Hindsight(question, new PageRef(file, 1), mode), 10);
    }
}
