package io.querysmith.search.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.data.Page;
import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.search.Embedding;
import io.querysmith.contracts.search.Hit;
import io.querysmith.contracts.search.PageVectors;
import io.querysmith.contracts.search.Query;
import io.querysmith.contracts.search.SearchMode;
import io.querysmith.contracts.search.Weights;
import io.querysmith.search.PageSearch;
import io.querysmith.search.index.Ranking;
import io.querysmith.testdata.SampleRecords;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VectorSearchTest {
    private static final List<Page> PAGES = List.of(
            SampleRecords.page("east", "apple"),
            SampleRecords.page("blank", ""),
            SampleRecords.page("long", "pear"),
            SampleRecords.page("west", "plum plum"));
    private static final List<List<Embedding>> CHUNKS = List.of(
            List.of(Embedding.of(3, 0)),
            List.of(),
            List.of(Embedding.of(0, -1), Embedding.of(0, 1), Embedding.of(-1, -1)),
            List.of(Embedding.of(-1, 0)));
    private static final Weights WEIGHTS = new Weights(0, false, 0, 0, 1.2, 0.75, 0);

    @ParameterizedTest
    @ValueSource(ints = {0, 100})
    void aPageIsAsCloseAsItsClosestChunkAndABlankOneIsNeverFound(int exactUpTo) throws IOException {
        List<Hit> hits = search(new Query.Dense("q", Embedding.of(3, 4)), exactUpTo);

        assertThat(hits).extracting(Hit::file).containsExactly("long", "east", "west");
        assertThat(hits.stream().mapToDouble(Hit::score).toArray())
                .containsExactly(new double[] {0.8, 0.6, -0.6}, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"0.25, west", "2, east"})
    void theVectorsWeightDecidesAgainstTheBestPagesWords(double weight, String first) throws IOException {
        var words = new Query.Weighted("plum", List.of(), WEIGHTS.withVector(weight));

        List<Hit> hits = search(new Query.Hybrid(words, Embedding.of(1, 0)), 100);

        assertThat(hits.getFirst().file()).isEqualTo(first);
        assertThat(hits)
                .filteredOn(hit -> hit.file().equals("west"))
                .singleElement()
                .satisfies(hit -> assertThat(hit.score()).isCloseTo(1 - weight, within(1e-6)));
    }

    @Test
    void wordsThatNoPageHasLeaveItToTheVector() throws IOException {
        var words = new Query.Weighted("", List.of(), WEIGHTS.withVector(1));

        assertThat(search(new Query.Hybrid(words, Embedding.of(1, 0)), 100))
                .extracting(Hit::file)
                .containsExactly("east", "long", "west");
    }

    @Test
    void aVectorThatDoesNotSuitTheIndexIsRefusedWithTheReason() throws IOException {
        assertThatThrownBy(() -> search(new Query.Dense("q", Embedding.of(1, 2, 3)), 100))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("3 dimensions, and the pages' have 2");
        assertThatThrownBy(() -> search(new Query.Dense("q", Embedding.of(0, 0)), 100))
                .hasMessageContaining("no direction");
        assertThatThrownBy(() -> search(new Query.Dense("q", new Embedding("?")), 100))
                .hasMessageContaining("base64");
        try (PageSearch words = PageSearch.inMemory(SearchMode.RANKED, PAGES, List.of())) {
            assertThatThrownBy(() -> words.search(new Query.Dense("q", Embedding.of(1, 0)), 10))
                    .hasMessageContaining("its index has none");
        }
    }

    @Test
    void pagesOfTwoDimensionsOrWithoutAnyTextMakeNoIndex() {
        assertThatThrownBy(() -> index(List.of(List.of(Embedding.of(1, 0), Embedding.of(1, 0, 0))), 100))
                .hasMessageContaining("both 2 and 3 dimensions");
        assertThatThrownBy(() -> index(List.of(List.of()), 100)).hasMessageContaining("No page has any text");
    }

    @Test
    void theGraphFindsWhatReadingEveryVectorDoesEvenBeyondLucenesUsualDimensions() throws IOException {
        var random = new Random(0);
        Supplier<Embedding> vector = () -> {
            float[] numbers = new float[1536];
            IntStream.range(0, 8).forEach(place -> numbers[place] = (float) random.nextGaussian());
            return Embedding.of(numbers);
        };
        List<List<Embedding>> pages = Stream.generate(() -> List.of(vector.get(), vector.get()))
                .limit(700)
                .toList();
        Embedding question = vector.get();

        try (VectorIndex exact = index(pages, Integer.MAX_VALUE);
                VectorIndex graph = index(pages, 0)) {
            Ranking found = VectorSearch.of(graph, question).alone(10);

            assertThat(found.best())
                    .isEqualTo(VectorSearch.of(exact, question).alone(10).best());
            assertThat(found.total()).isLessThan(pages.size());
        }
    }

    private static List<Hit> search(Query query, int exactUpTo) throws IOException {
        List<Question> enrichment = List.of(SampleRecords.question("q", "orchard", Split.TRAIN, "east"));
        try (PageSearch words = PageSearch.inMemory(SearchMode.HYBRID, PAGES, enrichment);
                VectorIndex vectors = index(CHUNKS, exactUpTo)) {
            return words.search(query, vectors, 10).hits();
        }
    }

    private static VectorIndex index(List<List<Embedding>> pages, int exactUpTo) throws IOException {
        var directory = new ByteBuffersDirectory();
        VectorIndexWriter.write(
                directory, pages.stream().map(chunks -> new PageVectors(new PageRef("any", 1), chunks)));
        return new VectorIndex(directory, exactUpTo);
    }
}
