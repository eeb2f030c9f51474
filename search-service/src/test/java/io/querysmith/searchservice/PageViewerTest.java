package io.querysmith.searchservice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.querysmith.contracts.chat.Part;
import io.querysmith.contracts.data.Documents;
import io.querysmith.contracts.data.Page;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.search.Query;
import io.querysmith.contracts.search.SearchMode;
import io.querysmith.contracts.search.ShownPage;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.SearchReply;
import io.querysmith.contracts.topic.SearchRequest;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.kit.blob.Content;
import io.querysmith.kit.blob.FolderBlobStore;
import io.querysmith.search.PageSearch;
import io.querysmith.testdata.SamplePdfs;
import io.querysmith.testdata.SampleRecords;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PageViewerTest {
    private static final List<Page> PAGES =
            List.of(new Page("a.pdf", 2, 2, "pier pier"), new Page("broken.pdf", 1, 1, "pier and quay"));

    @TempDir
    Path folder;

    private final Set<RunEvent.Detail> warnings = ConcurrentHashMap.newKeySet();
    private BlobStore blobs;

    @BeforeEach
    void storeDocuments() throws IOException {
        blobs = new FolderBlobStore(folder);
        byte[] pdf = SamplePdfs.of("cover", "pier pier");
        blobs.put("pdfs/a", out -> out.write(pdf));
        blobs.put("pdfs/broken", Content.ofText("no PDF"));
        blobs.put(
                "documents",
                Content.ofText(Json.write(new Documents(Map.of("a.pdf", "pdfs/a", "broken.pdf", "pdfs/broken")))));
    }

    @Test
    void aTextModelGetsTheTextOfAsManyPagesAsItAsksFor() throws IOException {
        assertThat(show(new SearchRequest.Show(1, null))).containsExactly(new Part.Text("pier pier"));
    }

    @Test
    void aPageIsDrawnOnceAndOneThatCannotBeComesAsTextWithAWarning() throws IOException {
        List<Part> first = show(new SearchRequest.Show(3, "documents"));
        blobs.delete("pdfs/a");

        assertThat(show(new SearchRequest.Show(3, "documents")))
                .isEqualTo(first)
                .containsExactly(
                        new Part.PageImage("a.pdf", 2, "page-images/pdfs/a/2.png"), new Part.Text("pier and quay"));
        assertThat(warnings).singleElement().asString().contains("broken.pdf is shown as text", "is broken");
    }

    @Test
    void aPageWhoseImageWasDeletedIsDrawnAgain() {
        var images = new PageImages(blobs);
        String key = images.of("documents", PAGES.getFirst().ref()).join();
        blobs.delete(key);

        assertThat(blobs.exists(images.of("documents", PAGES.getFirst().ref()).join()))
                .isTrue();
    }

    /** Each call has a new viewer, as after a restart. */
    private List<Part> show(SearchRequest.Show show) throws IOException {
        var viewer = new PageViewer(new PageImages(blobs), (_, warning) -> warnings.add(warning));
        var request = new SearchRequest("id", "run", SampleRecords.INDEX, new Query.Text("pier"), 10, show);
        try (PageSearch index = PageSearch.inMemory(SearchMode.RANKED, PAGES, List.of())) {
            SearchReply.Outcome outcome = await().atMost(Duration.ofSeconds(60))
                    .until(
                            () -> viewer.show(request, index.search(request.query(), 10), index),
                            SearchReply.Searched.class::isInstance);
            return ((SearchReply.Searched) outcome)
                    .shown().stream().map(ShownPage::content).toList();
        }
    }
}
