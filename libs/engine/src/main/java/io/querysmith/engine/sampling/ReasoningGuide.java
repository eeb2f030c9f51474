package io.querysmith.engine.sampling;

import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.model.Vocabulary;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Lets a model reason until it stops or has used its budget, and then leaves the answer to another guide. */
public final class ReasoningGuide implements Guide {
    private final Vocabulary vocabulary;
    private final String endTag;
    private final int budget;
    private final Guide answer;
    private final Guide interruption;

    /** No special token, so that the reply cannot end before its answer. */
    private final byte[] ordinary;

    private String tail = "";
    private int used;
    private @Nullable Guide successor;

    private ReasoningGuide(LanguageModel model, String closing, int budget, byte[] ordinary, Guide answer) {
        this.vocabulary = GrammarGuides.vocabularyOf(model);
        this.endTag = closing.strip();
        this.budget = budget;
        this.ordinary = ordinary;
        this.answer = answer;
        this.interruption = new Dictation(ordinary.length, model.tokenizer().encode(closing), answer);
    }

    /** For replies whose reasoning has begun. {@code closing} is how the model's template ends it. */
    public static Supplier<Guide> before(Supplier<Guide> answers, LanguageModel model, String closing, int budget) {
        Vocabulary vocabulary = GrammarGuides.vocabularyOf(model);
        byte[] ordinary = new byte[model.size().vocabulary()];
        for (int token = 0; token < ordinary.length; token++) {
            ordinary[token] = (byte) Math.min(1, vocabulary.bytesOf(token).length);
        }
        return () -> new ReasoningGuide(model, closing, budget, ordinary, answers.get());
    }

    @Override
    public Optional<byte[]> allowed() {
        return successor == null ? Optional.of(ordinary) : successor.allowed();
    }

    @Override
    public void accept(int token) {
        if (successor != null) {
            successor.accept(token);
            return;
        }
        tail = tail.substring(Math.max(0, tail.length() - endTag.length()))
                + new String(vocabulary.bytesOf(token), StandardCharsets.ISO_8859_1);
        if (tail.contains(endTag)) {
            successor = answer;
        } else if (++used >= budget) {
            successor = interruption;
        }
    }
}
