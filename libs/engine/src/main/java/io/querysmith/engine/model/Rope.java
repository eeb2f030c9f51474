package io.querysmith.engine.model;

import static java.util.Objects.requireNonNullElse;

import io.querysmith.engine.blocks.Position;
import io.querysmith.engine.blocks.Rotary;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A model's {@code rope_scaling}: how its rotary frequencies are slowed to reach beyond the context that it was first
 * trained on, and how they are dealt to an image's axes.
 *
 * @param type the older name of {@code ropeType}
 * @param mropeSection how many frequencies follow the time, the row and the column
 */
record Rope(
        @Nullable String ropeType,
        @Nullable String type,
        @Nullable Double ropeTheta,
        @Nullable Double factor,
        @Nullable Integer originalMaxPositionEmbeddings,
        @Nullable Double lowFreqFactor,
        @Nullable Double highFreqFactor,
        @Nullable Double attentionFactor,
        @Nullable Double betaFast,
        @Nullable Double betaSlow,
        @Nullable Double mscale,
        @Nullable Boolean truncate,
        @Nullable List<Integer> mropeSection) {

    static final Rope PLAIN = new Rope(null, null, null, null, null, null, null, null, null, null, null, null, null);

    private static final String YARN = "yarn";
    private static final List<Position.Axis> INTERLEAVED =
            List.of(Position.Axis.TIME, Position.Axis.ROW, Position.Axis.COLUMN);

    void check() {
        Architecture.require(Set.of("default", "linear", "llama3", YARN).contains(kind()), "the rope_type " + kind());
        Architecture.require(
                kind().equals("default") || (factor != null && factor >= 1), "no rope factor of 1 or more");
        Architecture.require(mscale == null && requireNonNullElse(truncate, true), "YaRN's mscale or truncate");
        Architecture.require(
                mropeSection == null || mropeSection.size() == 3, "an mrope_section that is not three numbers");
    }

    /** Qwen's guide turns YaRN on by adding {@code rope_scaling} alone, and leaves the old length in the file. */
    int contextLength(int stated) {
        return kind().equals(YARN) ? Math.max(stated, (int) (stretch() * original(stated))) : stated;
    }

    Rotary rotary(double base, int pairs, int statedLength) {
        List<Double> plain = Rotary.frequencies(base, pairs);
        List<Double> frequencies = IntStream.range(0, pairs)
                .mapToObj(pair -> {
                    double slowed = switch (kind()) {
                        case "linear" -> 1;
                        case "llama3" -> llama3Share(plain.get(pair), original(statedLength));
                        case YARN -> yarnShare(pair, base, pairs, original(statedLength));
                        default -> 0;
                    };
                    return plain.get(pair) * (1 - slowed + slowed / stretch());
                })
                .toList();
        double scale = kind().equals(YARN) ? requireNonNullElse(attentionFactor, 1 + 0.1 * Math.log(stretch())) : 1;
        return new Rotary(
                frequencies, IntStream.range(0, pairs).mapToObj(this::axisOf).toList(), scale);
    }

    /** Interleaved, so that each axis has fast and slow frequencies. Time has those that are left over. */
    private Position.Axis axisOf(int pair) {
        int axis = pair % 3;
        boolean dealt = mropeSection != null && pair / 3 < mropeSection.get(axis);
        return dealt ? INTERLEAVED.get(axis) : Position.Axis.TIME;
    }

    /** A frequency that turns often within the original context is kept, and one that hardly turns is slowed in full. */
    private double llama3Share(double frequency, int original) {
        double turns = original * frequency / (2 * Math.PI);
        double many = requireNonNullElse(highFreqFactor, 4.0);
        return Math.clamp((many - turns) / (many - requireNonNullElse(lowFreqFactor, 1.0)), 0, 1);
    }

    /** As for Llama 3, but the ramp is even in the pairs' order, and not in their turns. */
    private double yarnShare(int pair, double base, int pairs, int original) {
        DoubleUnaryOperator pairThatTurns =
                turns -> pairs * Math.log(original / (turns * 2 * Math.PI)) / Math.log(base);
        double first = Math.max(0, Math.floor(pairThatTurns.applyAsDouble(requireNonNullElse(betaFast, 32.0))));
        double last =
                Math.min(2 * pairs - 1, Math.ceil(pairThatTurns.applyAsDouble(requireNonNullElse(betaSlow, 1.0))));
        return Math.clamp((pair - first) / Math.max(last - first, 0.001), 0, 1);
    }

    private String kind() {
        return requireNonNullElse(ropeType, requireNonNullElse(type, "default"));
    }

    private double stretch() {
        return requireNonNullElse(factor, 1.0);
    }

    private int original(int stated) {
        return requireNonNullElse(originalMaxPositionEmbeddings, stated);
    }
}
