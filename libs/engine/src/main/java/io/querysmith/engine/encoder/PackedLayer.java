package io.querysmith.engine.encoder;

import io.querysmith.engine.blocks.Attention;
import io.querysmith.engine.blocks.HeadSource;
import io.querysmith.engine.blocks.Heads;
import io.querysmith.engine.blocks.Projection;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Script;
import io.querysmith.engine.tensor.Tensor;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A frozen layer with its matrices in the layout of oneDNN's kernels, which also add the residuals and apply GELU. An
 * encoder's products are small, so the calls between them would otherwise take as long as a question's arithmetic.
 */
final class PackedLayer implements BertLayer {
    private static final Script OPS = new Script(PackedLayer.class, "packed_layer.torchscript");

    private final Plain plain;

    // Each is a matrix and its bias.
    private final List<Tensor> heads;
    private final List<Tensor> merge;
    private final List<Tensor> up;
    private final List<Tensor> down;

    /** It is valid until {@code memory} closes. */
    PackedLayer(Scope memory, Plain plain) {
        this.plain = plain;
        HeadSource.Separate source = plain.heads();
        heads = packAsOne(memory, source.query(), source.key(), source.value());
        merge = packAsOne(memory, plain.merge());
        up = packAsOne(memory, plain.feedForward().up());
        down = packAsOne(memory, plain.feedForward().down());
    }

    @Override
    public Tensor apply(Scope scope, Tensor input, Attention attention) {
        List<Tensor> parts =
                scope.callForAll(OPS, "heads", input, heads, plain.heads().headSize());
        Tensor attended = attention.attend(scope, plain.index(), new Heads(parts.get(0), parts.get(1), parts.get(2)));
        Tensor stream = plain.attentionNorm().apply(scope, scope.call(OPS, "add_product", input, attended, merge));
        String approximation = plain.feedForward().approximate() ? "tanh" : "none";
        return plain.outputNorm().apply(scope, scope.call(OPS, "add_feed_forward", stream, up, down, approximation));
    }

    private static List<Tensor> packAsOne(Scope memory, Projection... projections) {
        return memory.callForAll(
                OPS,
                "pack",
                Stream.of(projections).map(each -> each.weight().values(memory)).toList(),
                Stream.of(projections)
                        .map(each -> Objects.requireNonNull(each.bias()))
                        .toList());
    }
}
