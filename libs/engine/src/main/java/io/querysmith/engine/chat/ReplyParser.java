package io.querysmith.engine.chat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Sorts one reply into reasoning, content and calls as it arrives. Text is held back only while its meaning is open,
 * so the result does not depend on where the stream is cut. The space around reasoning and calls is dropped.
 */
public final class ReplyParser {
    static final String THINK = "<think>";
    static final String THINK_END = "</think>";
    static final String CALL = "<tool_call>";
    public static final String CALL_END = "</tool_call>";

    /** Whether a reply begins with reasoning. */
    public enum Thinking {
        NEVER,
        /** If it opens the block itself. */
        OPTIONAL,
        /** The prompt has opened the block. */
        BEGUN
    }

    private enum Stage {
        START,
        REASONING,
        BEFORE_CONTENT,
        CONTENT
    }

    private final Thinking thinking;
    private final CallSyntax syntax;
    private final StringBuilder unread = new StringBuilder();
    private final List<Piece> pieces = new ArrayList<>();

    /** Space that is passed on only if more text of the same kind follows. */
    private final StringBuilder space = new StringBuilder();

    private Stage stage = Stage.START;
    private boolean dropsSpace;
    private boolean said;
    private boolean called;
    private boolean ended;

    public ReplyParser(Thinking thinking, CallSyntax syntax) {
        this.thinking = thinking;
        this.syntax = syntax;
    }

    /** Takes the next stretch of the reply, and returns what has become certain. */
    public List<Piece> accept(String text) {
        unread.append(text);
        boolean progress = true;
        while (progress) {
            progress = switch (stage) {
                case START -> readStart();
                case REASONING -> readReasoning();
                case BEFORE_CONTENT -> readBareCalls();
                case CONTENT -> readContent();
            };
        }
        List<Piece> settled = List.copyOf(pieces);
        pieces.clear();
        return settled;
    }

    /** Whether the next text would be reasoning. */
    public boolean reasoning() {
        return stage == Stage.REASONING || (stage == Stage.START && thinking == Thinking.BEGUN);
    }

    /** Returns what was held back. A block that is still open runs to the end. */
    public List<Piece> finish() {
        ended = true;
        List<Piece> rest = new ArrayList<>(accept(""));
        if (stage == Stage.CONTENT && !called && !space.isEmpty()) {
            rest.add(new Piece.Content(space.toString()));
        }
        return rest;
    }

    public ParsedReply parse(String wholeReply) {
        return ParsedReply.of(
                Stream.concat(accept(wholeReply).stream(), finish().stream()).toList());
    }

    private boolean readStart() {
        String lead = unread.toString().stripLeading();
        boolean opens = thinking != Thinking.NEVER && lead.startsWith(THINK);
        if (thinking != Thinking.NEVER && !opens && !ended && THINK.startsWith(lead)) {
            return false;
        }
        if (opens) {
            take(unread.indexOf(THINK) + THINK.length());
        }
        dropsSpace = opens || thinking == Thinking.BEGUN;
        stage = dropsSpace ? Stage.REASONING : Stage.BEFORE_CONTENT;
        return true;
    }

    private boolean readReasoning() {
        if (!passOnUpTo(THINK_END, Piece.Reasoning::new)) {
            return false;
        }
        take(THINK_END.length());
        space.setLength(0);
        said = false;
        stage = Stage.BEFORE_CONTENT;
        return true;
    }

    private boolean readBareCalls() {
        String lead = unread.toString().stripLeading();
        if (syntax == CallSyntax.BARE && (lead.isEmpty() || lead.startsWith("{"))) {
            if (!ended) {
                return false;
            }
            List<Piece.Call> calls = CallJson.all(lead);
            pieces.addAll(calls);
            take(calls.isEmpty() ? 0 : unread.length());
        }
        stage = Stage.CONTENT;
        return true;
    }

    private boolean readContent() {
        if (syntax != CallSyntax.TAGGED) {
            passOn(take(unread.length()), Piece.Content::new);
            return false;
        }
        if (!passOnUpTo(CALL, Piece.Content::new)) {
            return false;
        }
        int end = unread.indexOf(CALL_END);
        if (end < 0 && !ended) {
            return false;
        }
        Optional<Piece.Call> call = CallJson.one(unread.substring(CALL.length(), end < 0 ? unread.length() : end));
        if (call.isEmpty()) {
            passOn(take(CALL.length()), Piece.Content::new);
            return true;
        }
        take(end < 0 ? unread.length() : end + CALL_END.length());
        pieces.add(call.get());
        called = true;
        dropsSpace = true;
        return true;
    }

    /** Returns whether the tag is next. If it has not come, what may be its beginning is left unread. */
    private boolean passOnUpTo(String tag, Function<String, Piece> kind) {
        int found = unread.indexOf(tag);
        int last = unread.lastIndexOf("<");
        boolean begun = !ended && last >= 0 && tag.startsWith(unread.substring(last));
        passOn(take(found >= 0 ? found : begun ? last : unread.length()), kind);
        return found >= 0;
    }

    private void passOn(String text, Function<String, Piece> kind) {
        String words = text.stripTrailing();
        if (!words.isEmpty()) {
            pieces.add(kind.apply(dropsSpace && !said ? words.stripLeading() : space + words));
            space.setLength(0);
            said = true;
        }
        if (said || !dropsSpace) {
            space.append(text, words.length(), text.length());
        }
    }

    private String take(int count) {
        String taken = unread.substring(0, count);
        unread.delete(0, count);
        return taken;
    }
}
