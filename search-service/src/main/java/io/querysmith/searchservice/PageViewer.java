package io.querysmith.searchservice;

import static java.util.stream.Collectors.toMap;

import io.querysmith.contracts.chat.Part;
import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.search.Hit;
import io.querysmith.contracts.search.SearchResult;
import io.querysmith.contracts.search.ShownPage;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.SearchReply;
import io.querysmith.contracts.topic.SearchRequest;
import io.querysmith.kit.fault.Faults;
import io.querysmith.kit.messaging.Publisher;
import io.querysmith.kit.messaging.RecordCodec;
import io.querysmith.search.PageSearch;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;

/** Gives the content of a search's first hits. A page that cannot be drawn is shown as text, with a warning. */
@Singleton
final class PageViewer {
    /** For all the pages of one reply, so that it fits in a record in any script. */
    private static final int MAX_CHARACTERS = RecordCodec.MAX_BYTES / 8;

    private final PageImages images;
    private final BiConsumer<String, RunEvent.Detail> report;

    @Inject
    PageViewer(PageImages images, Publisher publisher) {
        this(images, publisher::report);
    }

    PageViewer(PageImages images, BiConsumer<String, RunEvent.Detail> report) {
        this.images = images;
        this.report = report;
    }

    SearchReply.Outcome show(SearchRequest request, SearchResult result, PageSearch index) throws IOException {
        SearchRequest.Show show = Objects.requireNonNullElse(request.show(), new SearchRequest.Show(0, null));
        List<PageRef> pages =
                result.top(show.pages()).hits().stream().map(Hit::ref).toList();
        String documents = show.documents();
        Map<PageRef, CompletableFuture<String>> drawings = documents == null
                ? Map.of()
                : pages.stream().collect(toMap(page -> page, page -> images.of(documents, page)));
        if (!drawings.values().stream().allMatch(CompletableFuture::isDone)) {
            return new SearchReply.Preparing();
        }
        List<ShownPage> shown = new ArrayList<>();
        for (PageRef page : pages) {
            Optional<Part> image =
                    Optional.ofNullable(drawings.get(page)).flatMap(drawing -> image(request.runId(), page, drawing));
            shown.add(new ShownPage(
                    page, image.isPresent() ? image.get() : text(index.text(page), MAX_CHARACTERS / pages.size())));
        }
        return new SearchReply.Searched(result, shown);
    }

    private Optional<Part> image(String runId, PageRef page, CompletableFuture<String> drawing) {
        if (drawing.state() == Future.State.SUCCESS) {
            return Optional.of(new Part.PageImage(page.file(), page.pageNumber(), drawing.resultNow()));
        }
        // The page's number is left out, so that a run is warned once for each document.
        String warning = "A page of " + page.file() + " is shown as text, not as an image: "
                + Faults.describe(drawing.exceptionNow()) + ".";
        report.accept(runId, new RunEvent.Log(RunEvent.Level.WARNING, warning));
        return Optional.empty();
    }

    private static Part text(String text, int maxLength) {
        return new Part.Text(
                text.length() <= maxLength
                        ? text
                        : text.substring(0, maxLength) + "\n(The rest of this very long page is left out.)");
    }
}
