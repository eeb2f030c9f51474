package io.querysmith.trainer.openai;

import io.querysmith.engine.chat.ParsedReply;
import io.querysmith.engine.chat.Piece;
import io.querysmith.engine.chat.ReplyParser;
import io.querysmith.engine.model.TextStream;
import io.querysmith.engine.sampling.Completion;
import io.querysmith.engine.sampling.Progress;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns one completion's progress into stretches of a choice. Streamed or not, an answer is made of these. */
final class ChoiceReader {
    private final int index;
    private final Order order;
    private final Turn turn;
    private final ReplyParser parser;
    private final List<Logprobs.Scored> ownScores = new ArrayList<>();
    private int sampledFrom;
    private int calls;

    ChoiceReader(int index, Order order, Turn turn) {
        this.index = index;
        this.order = order;
        this.turn = turn;
        this.parser = turn.reading().parser().get();
    }

    /** The echo and the forced opening, with the scores of as many of their last tokens as have one. */
    Stretch begin(List<Completion.Step> promptScores) {
        List<Integer> read = turn.begun().tokens();
        int promptEnd = turn.prompt().passage().tokens().size();
        int first = promptEnd - order.report().echoed(turn.prompt());
        TextStream decoder = order.tokenizer().stream(true);
        var echo = new StringBuilder();
        List<Logprobs.Scored> scores = new ArrayList<>();
        for (int place = first; place < read.size(); place++) {
            int scored = place - (read.size() - promptScores.size());
            scores.add(new Logprobs.Scored(
                    read.get(place), scored < 0 ? null : promptScores.get(scored), false, decoder.length()));
            String text = decoder.accept(read.get(place)) + (place == promptEnd - 1 ? decoder.finish() : "");
            echo.append(place < promptEnd ? text : "");
        }
        sampledFrom = decoder.length();
        ownScores.addAll(scores.subList(promptEnd - first, scores.size()));
        List<Piece> pieces = new ArrayList<>(List.of(new Piece.Content(echo.toString())));
        pieces.addAll(parser.accept(turn.steering().opening()));
        return stretch(true, pieces, scores, turn.steering().openingTokens(), null);
    }

    Stretch extend(Progress.Extended progress) {
        int token = progress.step().chosen().id();
        var score = new Logprobs.Scored(token, progress.step(), true, sampledFrom + progress.offset());
        ownScores.add(score);
        return stretch(false, parser.accept(progress.text()), List.of(score), List.of(token), null);
    }

    Stretch finish(Completion completion) {
        List<Piece> pieces = parser.finish();
        var end = new Stretch.End(
                reasonOf(completion.finish(), calls > 0 || pieces.stream().anyMatch(Piece.Call.class::isInstance)),
                turn.steering().opening() + completion.text(),
                ownScores.stream().map(Logprobs.Scored::token).toList(),
                ownScores);
        return stretch(false, pieces, List.of(), List.of(), end);
    }

    private String reasonOf(Completion.Finish finish, boolean called) {
        if (finish == Completion.Finish.LENGTH) {
            return "length";
        }
        if (!called) {
            return "stop";
        }
        return turn.reading().legacyCalls() ? "function_call" : "tool_calls";
    }

    private Stretch stretch(
            boolean opens,
            List<Piece> pieces,
            List<Logprobs.Scored> scores,
            List<Integer> tokenIds,
            Stretch.@Nullable End end) {
        ParsedReply said = ParsedReply.of(pieces);
        int earlier = calls;
        List<Piece.Call> kept = said.calls().stream()
                .limit(turn.reading().mostCalls() - earlier)
                .toList();
        calls += kept.size();
        return new Stretch(
                index,
                turn,
                opens,
                new ParsedReply(said.reasoning(), said.content(), kept),
                earlier,
                scores,
                tokenIds,
                end);
    }
}
