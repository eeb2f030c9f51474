package io.querysmith.engine.sampling;

import io.querysmith.engine.blocks.OutputHead;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Script;
import io.querysmith.engine.tensor.Tensor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The logits of a batch's next tokens, which never leave the device. Plain choices are asked for first and read
 * afterwards, so that all of a kind are made in one call.
 */
final class Logits {
    static final Script OPS = new Script(Logits.class, "choosing.torchscript");

    private final Scope scope;
    private final OutputHead head;
    private final Tensor activations;
    private final Tensor relative;
    private final List<Double> chances = new ArrayList<>();
    private final Choices draws = new Choices(this::drawAll);
    private final Choices likeliest = new Choices(this::likeliestOfAll);
    private @Nullable Tensor absolute;

    /** {@code relative} is what the head makes of the activations, less any offset that a whole row shares. */
    Logits(Scope scope, OutputHead head, Tensor activations, Tensor relative) {
        this.scope = scope;
        this.head = head;
        this.activations = activations;
        this.relative = relative;
    }

    Scope scope() {
        return scope;
    }

    Tensor relative() {
        return relative;
    }

    Tensor absolute() {
        if (absolute == null) {
            absolute = head.withOffset(scope, relative, activations);
        }
        return absolute;
    }

    /** From the model's own distribution, at a chance in (0, 1]. */
    Supplier<Completion.Token> draw(int row, double chance) {
        chances.add(chance);
        return draws.add(row);
    }

    Supplier<Completion.Token> likeliest(int row) {
        return likeliest.add(row);
    }

    Completion.Step describe(int row, int token, int alternatives) {
        return stepOf(scope.callForAll(OPS, "describe", relative, row, token, alternatives));
    }

    /** Reads what the script's {@code report} returns. */
    static Completion.Step stepOf(List<Tensor> reported) {
        float[] values = reported.getLast().toFloats();
        List<Completion.Token> scored = tokensOf(reported.getFirst().toLongs(), values);
        return new Completion.Step(scored.getFirst(), scored.subList(1, scored.size()), values[scored.size()]);
    }

    private static List<Completion.Token> tokensOf(long[] ids, float[] logProbabilities) {
        return IntStream.range(0, ids.length)
                .mapToObj(index -> new Completion.Token((int) ids[index], logProbabilities[index]))
                .toList();
    }

    private List<Tensor> drawAll(long[] rows) {
        return scope.callForAll(
                OPS,
                "draw_rows",
                relative,
                rows,
                chances.stream().mapToDouble(Double::doubleValue).toArray());
    }

    private List<Tensor> likeliestOfAll(long[] rows) {
        return scope.callForAll(OPS, "likeliest_of_rows", relative, rows);
    }

    private static final class Choices {
        private final Function<long[], List<Tensor>> choose;
        private final List<Integer> rows = new ArrayList<>();
        private List<Completion.Token> made = List.of();

        Choices(Function<long[], List<Tensor>> choose) {
            this.choose = choose;
        }

        Supplier<Completion.Token> add(int row) {
            int index = rows.size();
            rows.add(row);
            return () -> all().get(index);
        }

        private List<Completion.Token> all() {
            if (made.size() < rows.size()) {
                List<Tensor> chosen =
                        choose.apply(rows.stream().mapToLong(Integer::longValue).toArray());
                made = tokensOf(chosen.getFirst().toLongs(), chosen.getLast().toFloats());
            }
            return made;
        }
    }
}
