package io.querysmith.trainer.openai;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.Ids;
import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.chat.ToolCall;
import io.querysmith.engine.chat.ParsedReply;
import io.querysmith.engine.chat.Piece;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes stretches in the shapes that one request has asked for. */
final class Answers {
    private final Order order;
    private final ReportOptions report;
    private final String id;
    private final long created = Instant.now().getEpochSecond();

    Answers(Order order) {
        this.order = order;
        this.report = order.report();
        this.id = Ids.random(order.route().idPrefix);
    }

    /** {@code first} says whether nothing of the answer has been sent before. */
    Answer of(List<Stretch> stretches, boolean first, Answer.@Nullable Usage usage) {
        Route route = order.route();
        return new Answer(
                id,
                report.streams() ? route.chunkObject : route.wholeObject,
                created,
                order.modelAsAsked(),
                stretches.stream().map(this::choice).toList(),
                usage,
                first && route == Route.CHAT && report.wantsTokenIds()
                        ? promptOf(order.turns().getFirst())
                        : null);
    }

    private Answer.Choice choice(Stretch stretch) {
        boolean chat = order.route() == Route.CHAT;
        Stretch.End end = stretch.end();
        return new Answer.Choice(
                stretch.index(),
                chat ? null : stretch.said().content(),
                saidIf(chat && !report.streams(), stretch),
                saidIf(chat && report.streams(), stretch),
                logprobs(stretch.scores()),
                end == null ? null : end.reason(),
                report.wantsTokenIds() ? stretch.tokenIds() : null,
                chat ? null : promptIdsOn(stretch),
                end == null ? null : rawOutput(stretch.turn(), end));
    }

    private @Nullable List<Integer> promptIdsOn(Stretch stretch) {
        return stretch.opens() && report.wantsTokenIds() ? promptOf(stretch.turn()) : null;
    }

    /** A reply that is nothing but calls has no content. */
    private static Answer.@Nullable Said saidIf(boolean wanted, Stretch stretch) {
        if (!wanted) {
            return null;
        }
        ParsedReply said = stretch.said();
        List<Answer.Call> calls = new ArrayList<>();
        for (Piece.Call call : said.calls()) {
            var function = new ToolCall.Invocation(call.name(), call.arguments());
            calls.add(new Answer.Call(stretch.earlierCalls() + calls.size(), Ids.random("call"), "function", function));
        }
        boolean contentless = said.content().isEmpty() && !(stretch.opens() && calls.isEmpty());
        return new Answer.Said(
                stretch.opens() ? Message.Role.ASSISTANT : null,
                contentless ? null : said.content(),
                said.reasoning().isEmpty() ? null : said.reasoning(),
                calls.isEmpty() ? null : calls,
                calls.stream()
                        .findFirst()
                        .filter(_ -> stretch.turn().reading().legacyCalls())
                        .map(Answer.Call::function)
                        .orElse(null));
    }

    private @Nullable Logprobs logprobs(List<Logprobs.Scored> scores) {
        if (!report.wantsLogprobs()) {
            return null;
        }
        return report.wantsLegacyLogprobs()
                ? Logprobs.legacy(scores, order.tokenizer())
                : Logprobs.content(scores, order.tokenizer());
    }

    private Answer.@Nullable RawOutput rawOutput(Turn turn, Stretch.End end) {
        if (!report.wantsRawOutput()) {
            return null;
        }
        JsonNode given = turn.prompt().given();
        return new Answer.RawOutput(
                given.isArray() ? given.valueStream().toList() : List.of(given),
                promptOf(turn),
                end.text(),
                end.tokenIds(),
                report.wantsLogprobs() ? Logprobs.content(end.scores(), order.tokenizer()) : null);
    }

    private static List<Integer> promptOf(Turn turn) {
        return turn.prompt().passage().tokens();
    }
}
