package io.querysmith.searchservice;

import static io.querysmith.testdata.SampleRecords.page;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.querysmith.contracts.data.Page;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.search.Embedding;
import io.querysmith.contracts.search.EncoderRef;
import io.querysmith.contracts.search.Hit;
import io.querysmith.contracts.search.IndexRef;
import io.querysmith.contracts.search.Query;
import io.querysmith.contracts.search.SearchMode;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.SearchReply;
import io.querysmith.contracts.topic.SearchRequest;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.kit.blob.Content;
import io.querysmith.kit.blob.FolderBlobStore;
import io.querysmith.kit.fault.OutageException;
import io.querysmith.kit.model.RequestFailedException;
import io.querysmith.testdata.SampleRecords;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IndexesTest {
    private static final EncoderRef ENCODER = new EncoderRef("encoder", "revision", "");
    private static final Query NEAR_APPLE = new Query.Dense("q", Embedding.of(1, 0));

    @TempDir
    Path home;

    private final List<String> embedded = new CopyOnWriteArrayList<>();
    private final List<RunEvent.Detail> told = new CopyOnWriteArrayList<>();
    private volatile Consumer<String> beforeEmbedding = _ -> {};
    private BlobStore blobs;
    private Indexes indexes;
    private IndexSweeper sweeper;

    @BeforeEach
    void start() {
        SearchConfig config = new Settings(home.resolve("indexes"), 1, 100);
        blobs = new FolderBlobStore(home.resolve("blobs"));
        var folder = new IndexFolder(blobs, config);
        indexes = new Indexes(
                folder,
                new PageViewer(new PageImages(blobs), (_, _) -> {}),
                new PageEncoding(blobs, this::embed, (_, progress) -> told.add(progress)),
                config);
        sweeper = new IndexSweeper(indexes, folder);
    }

    /** A refusal may come while another index is still being built in the folder. */
    @AfterEach
    void stop() throws InterruptedException {
        indexes.stop();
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
    void anIndexOutlivesARestart() throws InterruptedException {
        IndexRef ref = corpus(page("a", "apple"));
        filesWithApple(ref);
        blobs.delete(ref.pages());

        restart();

        assertThat(filesWithApple(ref)).containsExactly("a");
    }

    @Test
    void aDamagedIndexIsBuiltAgain() throws Exception {
        IndexRef ref = corpus(page("a", "apple"));
        filesWithApple(ref);
        try (Stream<Path> files = Files.walk(home.resolve("indexes"))) {
            Files.writeString(
                    files.filter(file -> file.endsWith("segments_1")).findAny().orElseThrow(), "torn");
        }

        restart();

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

    @Test
    void vectorsAreComputedOnceForACorpusAndEncoderWhateverTheEnrichmentOrReplica() throws Exception {
        IndexRef ref = corpus(page("a", "pear"), page("b", "apple"), page("blank", " "))
                .withVectorsOf(ENCODER);
        String questions = blobs.putByDigest(
                "questions", Content.ofJsonLines(List.of(SampleRecords.question("q", "pie", Split.TRAIN, "a"))));

        assertThat(filesNearApple(ref)).containsExactly("b", "a");
        PathUtils.deleteDirectory(home.resolve("indexes"));
        restart();
        assertThat(filesNearApple(ref.enrichedWith(questions))).containsExactly("b", "a");
        assertThat(embedded).containsExactly("pear", "apple");

        filesNearApple(ref.withVectorsOf(new EncoderRef("encoder", "another revision", "")));
        assertThat(embedded).hasSize(4);
    }

    @Test
    void encodingTellsItsProgressAndGoesOnWhereAnOutageStoppedIt() {
        IndexRef ref = corpus(IntStream.range(0, 70)
                        .mapToObj(number -> page("p" + number, "page " + number))
                        .toArray(Page[]::new))
                .withVectorsOf(ENCODER);
        beforeEmbedding = text -> {
            if (text.equals("page 32")) {
                throw new OutageException("The encoder is away.");
            }
        };
        assertThat(search(ref, NEAR_APPLE)).isEqualTo(new SearchReply.Fault("The encoder is away."));

        beforeEmbedding = _ -> {};
        assertThat(filesNearApple(ref)).hasSize(10);
        assertThat(embedded).hasSize(70).doesNotHaveDuplicates();
        assertThat(told)
                .extracting(detail -> ((RunEvent.Progress) detail).done())
                .containsExactly(32L, 64L, 70L);
    }

    @Test
    void theEndOfALongPageIsFoundThoughTheEncoderReadsFarLessThanAChunk() {
        beforeEmbedding = text -> {
            if (text.length() > 60) {
                throw new RequestFailedException.PromptTooLong("Too long.");
            }
        };
        String text =
                IntStream.range(0, 400).mapToObj(number -> "w" + number + " ").collect(Collectors.joining()) + "apple";

        assertThat(filesNearApple(
                        corpus(page("short", "pear"), page("long", text)).withVectorsOf(ENCODER)))
                .containsExactly("long", "short");
        assertThat(String.join(" ", embedded)).isEqualTo("pear " + text);
    }

    @Test
    void whatAskingAgainCannotMendIsRefused() {
        IndexRef ref = corpus(page("a", "apple")).withVectorsOf(ENCODER);
        assertThat(search(ref, new Query.Dense("q", Embedding.of(1, 2, 3))))
                .asString()
                .contains("Refused", "3 dimensions");

        beforeEmbedding = _ -> {
            throw new RequestFailedException.PromptTooLong("Even this is too long.");
        };
        assertThat(search(corpus(page("b", "pear")).withVectorsOf(ENCODER), NEAR_APPLE))
                .isEqualTo(
                        new SearchReply.Refused("The encoder 'encoder' cannot read the pages. Even this is too long."));
    }

    @Test
    void stoppingEndsABuildAndLeavesNothingOfIt() throws InterruptedException {
        IndexRef ref = corpus(page("a", "apple")).withVectorsOf(ENCODER);
        var encoding = new CountDownLatch(1);
        beforeEmbedding = _ -> {
            encoding.countDown();
            while (!Thread.currentThread().isInterrupted()) {
                LockSupport.park();
            }
            throw new CancellationException();
        };
        indexes.answer(new SearchRequest("query", "run", ref, NEAR_APPLE, 10, null));
        encoding.await();
        assertThat(home.resolve("indexes")).isDirectoryContaining("glob:**/draft-*");

        restart();

        assertThat(home.resolve("indexes")).isDirectoryNotContaining("glob:**/draft-*");
        beforeEmbedding = _ -> {};
        assertThat(filesNearApple(ref)).containsExactly("a");
    }

    @Test
    void theDraftOfAKilledServiceGoesOnceNoReplicaCanBeAtWorkOnIt() throws IOException {
        Path old = Files.createDirectories(home.resolve("indexes/draft-1"));
        Path young = Files.createDirectories(home.resolve("indexes/draft-2"));
        Files.writeString(old.resolve("_0.fdt"), "begun");
        Files.setLastModifiedTime(old, FileTime.from(Instant.now().minus(Duration.ofHours(25))));

        sweeper.sweep();

        assertThat(old).doesNotExist();
        assertThat(young).exists();
    }

    private void restart() throws InterruptedException {
        stop();
        start();
    }

    private List<Embedding> embed(EncoderRef encoder, List<String> texts) {
        texts.forEach(beforeEmbedding);
        embedded.addAll(texts);
        return texts.stream()
                .map(text -> text.contains("apple") ? Embedding.of(1, 0) : Embedding.of(0, 1))
                .toList();
    }

    private List<String> filesNearApple(IndexRef ref) {
        return ((SearchReply.Searched) search(ref, NEAR_APPLE))
                .result().hits().stream().map(Hit::file).toList();
    }

    private IndexRef corpus(Page... pages) {
        return new IndexRef(SearchMode.RANKED, blobs.putByDigest("corpora", Content.ofJsonLines(List.of(pages))), null);
    }

    private List<String> filesWithApple(IndexRef ref) {
        return ((SearchReply.Searched) search(ref))
                .result().hits().stream().map(Hit::file).toList();
    }

    private SearchReply.Outcome search(IndexRef ref) {
        return search(ref, new Query.Text("apple"));
    }

    private SearchReply.Outcome search(IndexRef ref, Query query) {
        var request = new SearchRequest("query", "run", ref, query, 10, null);
        return await().atMost(Duration.ofSeconds(60))
                .until(() -> indexes.answer(request).outcome(), outcome -> !(outcome instanceof SearchReply.Preparing));
    }

    private record Settings(Path indexFolder, int openIndexes, int exactUpTo) implements SearchConfig {}
}
