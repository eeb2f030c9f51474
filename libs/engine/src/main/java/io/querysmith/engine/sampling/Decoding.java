package io.querysmith.engine.sampling;

import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * How the next token is chosen: first the penalties, then the temperature, then the filters.
 *
 * @param temperature zero always takes the likeliest token
 */
public record Decoding(Penalties penalties, double temperature, Filters filters, Optional<Mirostat> mirostat) {
    public static final Decoding GREEDY = new Decoding(0, 0, 1);

    /**
     * Changes to the logits.
     *
     * @param repetition above 1, it discourages the tokens of the prompt and of the completion so far
     * @param frequency is taken off a token's logit for each time that the completion has it
     * @param presence is taken off once
     * @param bias is added, by token id
     */
    public record Penalties(double repetition, double frequency, double presence, Map<Integer, Double> bias) {
        public static final Penalties NONE = new Penalties(1, 0, 0, Map.of());

        public Penalties {
            bias = Map.copyOf(bias);
            require(repetition >= 0 && Double.isFinite(repetition + frequency + presence), "a penalty");
        }
    }

    /**
     * Which tokens can be drawn. They apply in this order, and each keeps at least one.
     *
     * @param topK so many of the likeliest; zero sets no limit
     * @param topP the fewest that hold this share of what is left
     * @param minP those that had at least this probability before any filter
     * @param typicalP the fewest that hold this share, of those whose surprise is nearest to the entropy
     */
    public record Filters(int topK, double topP, double minP, double typicalP) {
        static final Filters NONE = new Filters(0, 1, 0, 1);

        public Filters {
            require(topK >= 0 && DoubleStream.of(topP, minP, typicalP).allMatch(p -> p >= 0 && p <= 1), "a filter");
        }
    }

    /**
     * Mirostat 2, which leaves out the tokens that would surprise too much, and learns how much that is.
     *
     * @param target the mean surprise, in bits
     */
    public record Mirostat(double target, double learningRate) {}

    public Decoding {
        require(temperature >= 0 && Double.isFinite(temperature), "the temperature");
    }

    public Decoding(double temperature, int topK, double topP) {
        this(Penalties.NONE, temperature, new Filters(topK, topP, 0, 1), Optional.empty());
    }

    private static void require(boolean met, String what) {
        if (!met) {
            throw new IllegalArgumentException("The value of %s is out of its range".formatted(what));
        }
    }
}
