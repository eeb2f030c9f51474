package io.querysmith.engine.sampling;

import io.querysmith.engine.grammar.Automaton;
import io.querysmith.engine.grammar.GrammarException;
import io.querysmith.engine.grammar.Rule;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.model.Vocabulary;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Guides that hold a model to a rule. Those of one request share what they have worked out, on one thread. */
public final class GrammarGuides implements Supplier<Guide> {
    private static final int REMEMBERED_MASKS = 32;

    private final LanguageModel model;
    private final Vocabulary vocabulary;
    private final Automaton automaton;
    private final List<Integer> ending;
    private final SequencedMap<Automaton.State, byte[]> masks = new LinkedHashMap<>();

    /** {@code ending} is what the model is made to write once the rule allows no more. */
    public GrammarGuides(LanguageModel model, Rule rule, List<Integer> ending) {
        this.model = model;
        this.vocabulary = vocabularyOf(model);
        this.automaton = new Automaton(rule);
        this.ending = List.copyOf(ending);
    }

    static Vocabulary vocabularyOf(LanguageModel model) {
        return model.tokenizer()
                .vocabulary()
                .orElseThrow(() -> new GrammarException(
                        "This model's tokenizer does not work on bytes, so what the model writes cannot be guided."));
    }

    @Override
    public Guide get() {
        return new Following();
    }

    private final class Following implements Guide {
        private final Guide closing = new Dictation(model.size().vocabulary(), ending, Guide.FREE);
        private Automaton.State state = automaton.start();

        @Override
        public Optional<byte[]> allowed() {
            return state.closed() ? closing.allowed() : Optional.of(remembered(state));
        }

        @Override
        public void accept(int token) {
            if (state.closed()) {
                closing.accept(token);
            } else {
                state = state.after(vocabulary.bytesOf(token));
            }
        }
    }

    private byte[] remembered(Automaton.State state) {
        byte[] mask = masks.computeIfAbsent(state, this::maskOf);
        masks.putLast(state, mask);
        if (masks.size() > REMEMBERED_MASKS) {
            masks.pollFirstEntry();
        }
        return mask;
    }

    private byte[] maskOf(Automaton.State state) {
        byte[] mask = new byte[model.size().vocabulary()];
        for (int token = 0; token < mask.length; token++) {
            byte[] bytes = vocabulary.bytesOf(token);
            mask[token] = (byte) (bytes.length == 0 || state.after(bytes).dead() ? 0 : 1);
        }
        model.endTokens().stream()
                .filter(token -> token < mask.length)
                .forEach(token -> mask[token] = (byte) (state.complete() ? 1 : 0));
        if (IntStream.range(0, mask.length).noneMatch(token -> mask[token] == 1)) {
            throw new GrammarException("The format leaves the model no token to go on with.");
        }
        return mask;
    }
}
