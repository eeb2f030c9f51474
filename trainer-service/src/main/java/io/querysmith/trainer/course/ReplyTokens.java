package io.querysmith.trainer.course;

import io.querysmith.contracts.chat.Message;
import io.querysmith.contracts.chat.Prompt;
import io.querysmith.contracts.run.MaskStrategy;
import io.querysmith.engine.chat.ChatFormat;
import io.querysmith.engine.chat.Conversation;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.model.Passage;
import io.querysmith.engine.model.Tokenizer;
import io.querysmith.engine.training.TrainingRow;
import io.querysmith.engine.vision.Picture;
import io.querysmith.trainer.chat.Conversations;
import io.querysmith.trainer.chat.Images;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A reply as a model reads it. Its prompt is tokenised alone, as it is when sampling.
 *
 * @param encoder tokenises {@code text}, or a beginning of it
 * @param end the marker that closes the reply
 */
record ReplyTokens(Passage prompt, String text, Function<String, List<Integer>> encoder, List<Integer> end) {
    private static final Pattern SEARCH = Pattern.compile("<search>.*?</search>", Pattern.DOTALL);

    /** The prompt of a Thinking model has opened the reply's first element. */
    private static final Pattern SEARCH_OR_THINK =
            Pattern.compile("\\A(?:(?!</?think>).)*+</think>|<(search|think)>.*?</\\1>", Pattern.DOTALL);

    static ReplyTokens of(LanguageModel model, Images images, Prompt prompt, Message message) {
        if (message.showsImage()) {
            throw new IllegalArgumentException("Its reply holds an image, which no model can write");
        }
        Tokenizer tokenizer = model.tokenizer();
        return switch (prompt) {
            case Prompt.Text(String lead) ->
                new ReplyTokens(
                        Passage.ofText(tokenizer.encodePrompt(lead)),
                        message.text(),
                        tokenizer::encode,
                        List.of(model.endToken()));
            case Prompt.Chat chat -> {
                List<Picture> pictures = images.picturesIn(chat, model);
                ChatFormat format = tokenizer.chat();
                Conversation conversation = Conversations.of(chat);
                yield new ReplyTokens(
                        Images.placed(pictures, format.encode(format.prompt(conversation)), model),
                        format.reply(conversation, Conversations.json(message)),
                        format::encode,
                        format.endTokens());
            }
        };
    }

    /** Loss on exactly the reply and its end marker. */
    TrainingRow row() {
        return TrainingRow.of(
                        prompt.tokens(),
                        Stream.concat(encoder.apply(text).stream(), end.stream())
                                .toList())
                .withPictures(prompt.pictures());
    }

    /** Empty if the reply has none of the elements that the mask keeps. */
    Optional<TrainingRow> row(MaskStrategy mask) {
        return switch (mask) {
            case NONE -> Optional.of(withLossWhere(place -> place > 0 && !holdsPicture(place)));
            case ASSISTANT -> Optional.of(row());
            case SEARCH_ONLY -> withLossOn(SEARCH);
            case SEARCH_THINK -> withLossOn(SEARCH_OR_THINK);
        };
    }

    private boolean holdsPicture(int place) {
        return place < prompt.tokens().size()
                && !prompt.pictures().isEmpty()
                && prompt.tokens().get(place) == prompt.pictures().getFirst().padToken();
    }

    private Optional<TrainingRow> withLossOn(Pattern elements) {
        List<Integer> body = encoder.apply(text);
        int start = prompt.tokens().size();
        var kept = new BitSet();
        for (MatchResult element : elements.matcher(text).results().toList()) {
            List<Integer> through = encoder.apply(text.substring(0, element.end()));
            // A token that straddles a bound, such as " <", counts as inside.
            int first = shared(body, encoder.apply(text.substring(0, element.start())));
            int whole = shared(body, through);
            kept.set(start + first, start + (whole == through.size() ? whole : whole + 1));
        }
        return kept.isEmpty()
                ? Optional.empty()
                : Optional.of(withLossWhere(place -> kept.get(place) || place >= start + body.size()));
    }

    private static int shared(List<Integer> body, List<Integer> tokens) {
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
                        .toList(),
                prompt.pictures());
    }
}
