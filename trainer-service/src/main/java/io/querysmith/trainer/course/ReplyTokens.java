package io.querysmith.trainer.course;

import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.chat.Prompt;
import io.querysmith.contracts.run.MaskStrategy;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.model.Tokenizer;
import io.querysmith.engine.training.TrainingRow;
import io.querysmith.trainer.chat.ChatMl;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A reply as a model reads it. Its prompt is tokenised alone, as it is when sampling.
 *
 * @param text what {@code body} spells
 * @param end the marker that closes the reply
 */
record ReplyTokens(List<Integer> prompt, String text, List<Integer> body, List<Integer> end) {
    private static final Pattern SEARCH = Pattern.compile("<search>.*?</search>", Pattern.DOTALL);
    private static final Pattern SEARCH_OR_THINK = Pattern.compile("<(search|think)>.*?</\\1>", Pattern.DOTALL);

    static ReplyTokens of(LanguageModel model, Prompt prompt, Message message) {
        Tokenizer tokenizer = model.tokenizer();
        String text = ChatMl.body(message);
        return switch (prompt) {
            case Prompt.Text(String lead) ->
                new ReplyTokens(tokenizer.encode(lead), text, tokenizer.encode(text), List.of(model.endToken()));
            case Prompt.Chat chat ->
                new ReplyTokens(
                        ChatMl.promptTokens(model, chat), text, tokenizer.encode(text), tokenizer.encode(ChatMl.END));
        };
    }

    /** Loss on exactly the reply and its end marker. */
    TrainingRow row() {
        return TrainingRow.of(prompt, Stream.concat(body.stream(), end.stream()).toList());
    }

    /** Empty if the reply has none of the elements that the mask keeps. */
    Optional<TrainingRow> row(MaskStrategy mask, Tokenizer tokenizer) {
        return switch (mask) {
            case NONE -> Optional.of(withLossWhere(place -> place > 0));
            case ASSISTANT -> Optional.of(row());
            case SEARCH_ONLY -> withLossOn(SEARCH, tokenizer);
            case SEARCH_THINK -> withLossOn(SEARCH_OR_THINK, tokenizer);
        };
    }

    private Optional<TrainingRow> withLossOn(Pattern elements, Tokenizer tokenizer) {
        var kept = new BitSet();
        for (MatchResult element : elements.matcher(text).results().toList()) {
            List<Integer> through = tokenizer.encode(text.substring(0, element.end()));
            // A token that straddles a bound, such as " <", counts as inside.
            int first = sharedWithBody(tokenizer.encode(text.substring(0, element.start())));
            int whole = sharedWithBody(through);
            kept.set(prompt.size() + first, prompt.size() + (whole == through.size() ? whole : whole + 1));
        }
        return kept.isEmpty()
                ? Optional.empty()
                : Optional.of(withLossWhere(place -> kept.get(place) || place >= prompt.size() + body.size()));
    }

    private int sharedWithBody(List<Integer> tokens) {
        return (int) IntStream.range(0, Math.min(tokens.size(), body.size()))
                .takeWhile(place -> tokens.get(place).equals(body.get(place)))
                .count();
    }

    private TrainingRow withLossWhere(IntPredicate carriesLoss) {
        List<Integer> tokens = row().tokens();
        return new TrainingRow(
                tokens,
                IntStream.range(0, tokens.size())
                        .mapToObj(place -> carriesLoss.test(place) ? 1.0 : 0.0)
                        .toList());
    }
}
