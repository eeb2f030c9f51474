package io.querysmith.search.strict;

import static io.querysmith.testdata.SampleRecords.page;
import static io.querysmith.testdata.SampleRecords.question;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.querysmith.contracts.data.Page;
import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.search.Hit;
import io.querysmith.contracts.search.Query;
import io.querysmith.contracts.search.SearchMode;
import io.querysmith.contracts.search.SearchResult;
import io.querysmith.contracts.search.TermsMode;
import io.querysmith.search.PageSearch;
import io.querysmith.testdata.SampleRecords;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StrictSearchTest {
    private static final List<Page> PAGES = List.of(
            page("d1", "The engine of the Bell 407 helicopter"),
            page("d2", "engine engine maintenance schedule"),
            page("d3", "Annual report 2019 revenue, which was flat"),
            page("d4", "Bell tower maintenance report"),
            page("d5", "engines and rotors " + "a".repeat(200)),
            page("blank", ""));

    private final PageSearch index = PageSearch.inMemory(SearchMode.STRICT, PAGES, List.of());

    StrictSearchTest() throws IOException {}

    @Test
    void onlyPlainWordsThatNoPageHasAreDroppedFromAKnownQuery() throws IOException {
        try (PageSearch pumps =
                PageSearch.inMemory(SearchMode.STRICT, List.of(SampleRecords.page("a", "pump valve")), List.of())) {
            assertThat(pumps.search(new Query.Known(" pump pumpp the valve NOT val*x"), 10))
                    .returns("pump the valve NOT val*x", SearchResult::query)
                    .returns(1L, SearchResult::total);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            engine maintenance            | d2
            what engine                   |
            bell 407 helicopter?          |
            bell-407                      | d1
            "engine bell"                 | d1
            "407 bell"                    |
            "engine 407"~2                | d1
            bell engine OR tower          | d1 d4
            engine NOT bell               | d2
            NOT NOT tower                 | d4
            bell NOT AND tower            | d4
            bell REQUIRE tower            | d4
            bell ANDNOT tower             | d1
            eng*                          | d1 d2 d5
            file:d? report                | d3 d4
            page_number:{1 TO] report     |
            *                             | d1 d2 d3 d4 d5
            """)
    void aQueryFindsThePagesThatItsSyntaxDescribes(String query, String files) throws IOException {
        assertThat(files(search(query)).stream().sorted().collect(joining(" ")))
                .isEqualTo(requireNonNullElse(files, ""));
    }

    @Test
    void tokensAreWhooshs() {
        assertThat(StrictAnalyzer.terms("CH-47's U.S. $1,234.56 3/4/2019 W-2 May Über_all"))
                .containsExactly("ch", "47", "u.s", "234.56", "2019", "über_all");
    }

    @Property(tries = 2000, seed = "42")
    void noMixOfSyntaxFails(@ForAll("syntax") String query) throws IOException {
        SearchResult result = search(query);

        assertThat(result.hits()).hasSize((int) result.total()).allMatch(hit -> Double.isFinite(hit.score()));
        assertThat(files(index.search(new Query.Rm3(query), 10))).containsExactlyInAnyOrderElementsOf(files(result));
    }

    @Provide
    Arbitrary<String> syntax() {
        Arbitrary<String> known = Arbitraries.of(
                " ",
                " ",
                "(",
                ")",
                "\"",
                "'",
                "[",
                "]",
                "{",
                "}",
                " TO ",
                " AND ",
                " OR ",
                " NOT ",
                " ANDNOT ",
                " ANDMAYBE ",
                " REQUIRE ",
                "*",
                "?",
                "^0",
                "^999999",
                "~2",
                "~",
                "\\",
                ":",
                "file:",
                "text:",
                "page_number:",
                "1",
                "99999999999",
                "engine",
                "bell",
                "the",
                "\ud800");
        return Arbitraries.frequencyOf(
                        Tuple.of(9, known), Tuple.of(1, Arbitraries.strings().ofMaxLength(3)))
                .list()
                .ofMaxSize(20)
                .map(parts -> String.join("", parts));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(",
                "NOT (",
                "NOT ",
                "xy ANDNOT ",
                "*a",
                "*a*a*a*a*a*a*a*a*a*b ",
                "?",
                "[",
                "[to ",
                "\"",
                "a.",
                "text:",
                "xy OR "
            })
    void aHugeQueryEnds(String piece) throws IOException {
        assertThat(search("zeppelin " + piece.repeat(200_000)).hits()).isEmpty();
    }

    @Test
    void bracketsTooDeepToFollowAreIgnored() throws IOException {
        assertThat(files(search("(".repeat(500) + "tower" + ")^999999".repeat(400))))
                .containsExactly("d4");
    }

    @Test
    void aCorpusWithoutWordsOrWithAnEndlessOneCanBeSearched() throws IOException {
        try (PageSearch odd =
                PageSearch.inMemory(SearchMode.STRICT, List.of(page("a", "x".repeat(50_000))), List.of())) {
            assertThat(odd.search(new Query.Rm3("x* OR \"xx yy\" OR NOT zz"), 10)
                            .total())
                    .isEqualTo(1);
        }
    }

    @Test
    void enrichmentAddsWordsToAPageButNotToItsText() throws IOException {
        try (PageSearch enriched = PageSearch.inMemory(
                SearchMode.STRICT, PAGES, List.of(question("q", "money earned", Split.TRAIN, "d3")))) {
            assertThat(files(enriched.search(new Query.Text("money annual"), 10)))
                    .containsExactly("d3");
            assertThat(enriched.search(new Query.Text("\"flat money\""), 10).hits())
                    .isEmpty();
            assertThat(enriched.text(new PageRef("d3", 1)))
                    .isEqualTo(PAGES.get(2).text());
        }
    }

    @Test
    void hindsightRewritesAQuestionIntoAQueryThatFindsItsPage() throws IOException {
        SearchResult result = index.search(
                new Query.Hindsight("Which was the (total) REVENUE in 2019?", new PageRef("d3", 1), TermsMode.REWRITE),
                10);

        assertThat(result.query()).isEqualTo("revenue 2019");
        assertThat(files(result)).containsExactly("d3");
    }

    @Test
    void hindsightExpandsWithTheMostTellingWords() throws IOException {
        assertThat(index.search(new Query.Hindsight("upkeep", new PageRef("d2", 1), TermsMode.EXPAND), 10)
                        .words())
                .containsExactly("engine", "schedule", "maintenance");
    }

    @Test
    void feedbackReordersTheMatchesAndAddsNone() throws IOException {
        List<Page> pages = new ArrayList<>(List.of(
                page("plain", "pump filler filler"),
                page("valve", "pump valve valve"),
                page("valves", "pump valve valve"),
                page("other", "valve")));
        IntStream.range(0, 30).forEach(i -> pages.add(page("filler" + i, "filler")));

        try (PageSearch larger = PageSearch.inMemory(SearchMode.STRICT, pages, List.of())) {
            assertThat(files(larger.search(new Query.Text("pump"), 10))).containsExactly("plain", "valve", "valves");
            assertThat(files(larger.search(new Query.Rm3("pump"), 10))).containsExactly("valve", "valves", "plain");
        }
    }

    private SearchResult search(String text) throws IOException {
        return index.search(new Query.Text(text), 10);
    }

    private static List<String> files(SearchResult result) {
        return result.hits().stream().map(Hit::file).toList();
    }
}
