package io.querysmith.rollout.policy;

import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.chat.Part;
import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.run.PixelLimits;
import io.querysmith.contracts.search.ShownPage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An agent's messages. To make room, whole pages are dropped, oldest first: nothing is ever cut in two. */
final class Conversation {
    private static final int CHARACTERS_PER_TOKEN = 3;

    /** A letter page at 200 dpi. */
    private static final long PIXELS_PER_PAGE = 1700 * 2200;

    /** The least that the common models cover with one token. */
    private static final int PIXELS_PER_TOKEN = 28 * 28;

    private final int tokensPerImage;
    private final List<Entry> entries = new ArrayList<>();
    private final List<ShownPage> pages = new ArrayList<>();
    private int droppedPages;

    Conversation(@Nullable PixelLimits pixels) {
        Long most = pixels == null ? null : pixels.maxPixels();
        tokensPerImage = (int) ((most == null ? PIXELS_PER_PAGE : Math.min(most, PIXELS_PER_PAGE)) / PIXELS_PER_TOKEN);
    }

    void add(Message message) {
        entries.add(new Said(message));
    }

    /** Pages go in a user's message, since a tool's cannot hold images. */
    void show(List<ShownPage> found) {
        if (!found.isEmpty()) {
            entries.add(new Shown(pages.size(), pages.size() + found.size()));
            pages.addAll(found);
        }
    }

    List<Message> messages() {
        return entries.stream()
                .map(entry -> switch (entry) {
                    case Said(Message message) -> message;
                    case Shown shown -> render(shown);
                })
                .toList();
    }

    /** Returns the pages that had to go. */
    List<PageRef> fitInto(int tokens) {
        List<PageRef> dropped = new ArrayList<>();
        while (droppedPages < pages.size() && estimatedTokens() > tokens) {
            dropOldestPage().ifPresent(dropped::add);
        }
        return dropped;
    }

    Optional<PageRef> dropOldestPage() {
        return droppedPages < pages.size()
                ? Optional.of(pages.get(droppedPages++).page())
                : Optional.empty();
    }

    private Message render(Shown shown) {
        List<Part> parts = new ArrayList<>(List.of(new Part.Text("The pages found, best first:")));
        for (int i = shown.from(); i < shown.to(); i++) {
            ShownPage page = pages.get(i);
            String label =
                    "File: " + page.page().file() + ", page: " + page.page().pageNumber();
            parts.addAll(
                    i < droppedPages
                            ? List.of(new Part.Text(label + " (removed to save space)"))
                            : List.of(new Part.Text(label), page.content()));
        }
        return Message.of(Message.Role.USER, parts);
    }

    private int estimatedTokens() {
        return messages().stream()
                .flatMap(message -> message.content().stream())
                .mapToInt(part ->
                        part instanceof Part.Text(String text) ? text.length() / CHARACTERS_PER_TOKEN : tokensPerImage)
                .sum();
    }

    private sealed interface Entry {}

    private record Said(Message message) implements Entry {}

    /** The pages of one search, as a range of all that were shown. */
    private record Shown(int from, int to) implements Entry {}
}
