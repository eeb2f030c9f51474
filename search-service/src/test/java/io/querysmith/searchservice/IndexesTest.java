package io.querysmith.searchservice;

import static io.querysmith.testdata.SampleRecords.page;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.querysmith.contracts.data.Page;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.search.Hit;
import io.querysmith.contracts.search.IndexRef;
import io.querysmith.contracts.search.Query;
import io.querysmith.contracts.search.SearchMode;
import io.querysmith.contracts.topic.SearchReply;
import io.querysmith.contracts.topic.SearchRequest;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.kit.blob.Content;
import io.querysmith.kit.blob.FolderBlobStore;
import io.querysmith.testdata.SampleRecords;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IndexesTest {
    @TempDir
    Path home;

    private BlobStore blobs;
    private Indexes indexes;
    private IndexSweeper sweeper;

    @BeforeEach
    void start() {
        SearchConfig config = new Settings(home.resolve("indexes"), 1);
        blobs = new FolderBlobStore(home.resolve("blobs"));
        var folder = new IndexFolder(blobs, config);
        indexes = new Indexes(folder, new PageViewer(new PageImages(blobs), (_, _) -> {}), config);
        sweeper = new IndexSweeper(indexes, folder);
    }

    @Test
    void aChangedCorpusIsNeverServedStale() {
        IndexRef before = corpus(page("a", "apple"), page("b", "pear"));
        IndexRef after = corpus(page("a", "pear"), page("b", "apple"));

        assertThat(filesWithApple(before)).containsExactly("a");
        assertThat(filesWithApple(after)).containsExactly("b");
        assertThat(filesWithApple(before)).containsExactly("a");
    }

    @Test
    void anEnrichedIndexIsAnotherIndex() {
        IndexRef plain = corpus(page("a", "orchard"));
        String questions = blobs.putByDigest(
                "questions", Content.ofJsonLines(List.of(SampleRecords.question("q", "apple", Split.TRAIN, "a"))));

        assertThat(filesWithApple(new IndexRef(plain.mode(), plain.pages(), questions)))
                .containsExactly("a");
        assertThat(filesWithApple(plain)).isEmpty();
    }

    @Test
    void anIndexOutlivesARestart() {
        IndexRef ref = corpus(page("a", "apple"));
        filesWithApple(ref);
        blobs.delete(ref.pages());

        start();

        assertThat(filesWithApple(ref)).containsExactly("a");
    }

    @Test
    void aDamagedIndexIsBuiltAgain() throws IOException {
        IndexRef ref = corpus(page("a", "apple"));
        filesWithApple(ref);
        try (Stream<Path> files = Files.walk(home.resolve("indexes"))) {
            Files.writeString(
                    files.filter(file -> file.endsWith("segments_1")).findAny().orElseThrow(), "torn");
        }

        start();

        assertThat(filesWithApple(ref)).containsExactly("a");
    }

    @Test
    void aMissingCorpusIsAFaultAndNotAnEmptyResultAndIsTriedAgain() {
        IndexRef ref = corpus(page("a", "apple"));
        blobs.delete(ref.pages());

        assertThat(search(ref))
                .isInstanceOfSatisfying(
                        SearchReply.Fault.class,
                        fault -> assertThat(fault.message()).contains(ref.pages() + " is missing"));
        assertThat(filesWithApple(corpus(page("a", "apple")))).containsExactly("a");
    }

    @Test
    void anIndexGoesWithItsPagesOrItsQuestionsAndComesBackWithThem() {
        IndexRef kept = corpus(page("a", "apple"));
        String questions = blobs.putByDigest(
                "questions", Content.ofJsonLines(List.of(SampleRecords.question("q", "pie", Split.TRAIN, "a"))));
        IndexRef deleted = corpus(page("b", "apple"));
        List.of(kept, new IndexRef(kept.mode(), kept.pages(), questions), deleted)
                .forEach(this::filesWithApple);
        blobs.delete(questions);
        blobs.delete(deleted.pages());

        sweeper.sweep();

        assertThat(home.resolve("indexes").toFile().list())
                .singleElement()
                .asString()
                .startsWith(kept.name());
        assertThat(search(deleted)).isInstanceOf(SearchReply.Fault.class);
        assertThat(filesWithApple(corpus(page("b", "apple")))).containsExactly("b");
    }

    private IndexRef corpus(Page... pages) {
        return new IndexRef(SearchMode.RANKED, blobs.putByDigest("corpora", Content.ofJsonLines(List.of(pages))), null);
    }

    private List<String> filesWithApple(IndexRef ref) {
        return ((SearchReply.Searched) search(ref))
                .result().hits().stream().map(Hit::file).toList();
    }

    private SearchReply.Outcome search(IndexRef ref) {
        var request = new SearchRequest("query", "run", ref, new Query.Text("apple"), 10, null);
        return await().atMost(Duration.ofSeconds(60))
                .until(() -> indexes.answer(request).outcome(), outcome -> !(outcome instanceof SearchReply.Preparing));
    }

    private record Settings(Path indexFolder, int openIndexes) implements SearchConfig {}
}
