package io.querysmith.engine.vision;

import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.blocks.Attention;
import io.querysmith.engine.blocks.Blocks;
import io.querysmith.engine.blocks.FeedForward;
import io.querysmith.engine.blocks.HeadSource;
import io.querysmith.engine.blocks.Layer;
import io.querysmith.engine.blocks.PackedRows;
import io.querysmith.engine.blocks.Pass;
import io.querysmith.engine.blocks.Position;
import io.querysmith.engine.blocks.Rotary;
import io.querysmith.engine.blocks.Tape;
import io.querysmith.engine.blocks.Weights;
import io.querysmith.engine.tensor.Dtype;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Qwen3-VL's vision transformer. Each patch sees all of its own image. */
final class Tower {
    private static final double ROTARY_BASE = 10_000;

    private final VisionConfig config;
    private final ImageProcessor processor;
    private final Dtype dtype;
    private final Tensor patchWeight;
    private final Tensor patchBias;
    private final Tensor positionTable;
    private final List<Layer> layers;
    private final Rotary rotary;

    Tower(VisionConfig config, ImageProcessor processor, Weights weights) {
        this.config = config;
        this.processor = processor;
        dtype = weights.dtype();
        long width = config.hiddenSize();
        String patches = VisionConfig.PATH + "patch_embed.proj.";
        patchWeight = weights.tensor(
                patches + "weight",
                dtype,
                width,
                3,
                config.temporalPatchSize(),
                config.patchSize(),
                config.patchSize());
        patchBias = weights.tensor(patches + "bias", dtype, width);
        positionTable = weights.tensor(
                VisionConfig.PATH + "pos_embed.weight", Dtype.F32, config.numPositionEmbeddings(), width);
        layers = IntStream.range(0, config.depth())
                .mapToObj(index -> layer(index, config, weights))
                .toList();
        rotary = rotary(config.dimensions().headSize() / 4);
    }

    /** The outputs of the DeepStack layers in their order, and then that of the last layer, each with a row a patch. */
    List<Tensor> encode(Scope scope, List<Picture> pictures, Adaptation adaptation, Tape tape) {
        Attention images = PackedRows.bidirectional(
                pictures.stream().mapToLong(picture -> (long) picture.tokens() * config.patchesPerToken()));
        List<Position> positions = pictures.stream().flatMap(this::positionsOf).toList();
        var pass = new Pass(rotary.around(images, scope, positions), adaptation, tape);
        Tensor stream = scope.keepResult(inner -> Blocks.join(
                inner, pictures.stream().map(picture -> embed(inner, picture)).toList()));
        List<Tensor> outputs = new ArrayList<>();
        for (Layer layer : layers) {
            Tensor input = stream;
            stream = tape.stage(scope, inner -> layer.apply(inner, input, pass));
            if (!outputs.contains(input)) {
                tape.discard(input);
            }
            if (config.deepstackVisualIndexes().contains(layer.index())) {
                outputs.add(stream);
            }
        }
        outputs.add(stream);
        return outputs;
    }

    private Tensor embed(Scope scope, Picture picture) {
        return scope.call(
                Vision.OPS,
                "embed_patches",
                processor.patches(scope, picture, config),
                patchWeight,
                patchBias,
                positionTable,
                (int) Math.sqrt(config.numPositionEmbeddings()),
                new long[] {picture.grid().height(), picture.grid().width()},
                config.spatialMergeSize(),
                dtype);
    }

    private Stream<Position> positionsOf(Picture picture) {
        long merge = config.spatialMergeSize();
        int columns = picture.grid().width();
        return IntStream.range(0, picture.tokens())
                .boxed()
                .flatMap(token -> IntStream.range(0, config.patchesPerToken())
                        .mapToObj(patch -> new Position(
                                0, token / columns * merge + patch / merge, token % columns * merge + patch % merge)));
    }

    /** Half of a head's pairs follow the row, and half the column. */
    private static Rotary rotary(int pairsPerAxis) {
        List<Double> frequencies = Rotary.frequencies(ROTARY_BASE, pairsPerAxis);
        return new Rotary(
                Stream.concat(frequencies.stream(), frequencies.stream()).toList(),
                Stream.of(Position.Axis.ROW, Position.Axis.COLUMN)
                        .flatMap(axis -> Collections.nCopies(pairsPerAxis, axis).stream())
                        .toList(),
                1);
    }

    private static Layer layer(int index, VisionConfig config, Weights weights) {
        String path = VisionConfig.PATH + "blocks." + index + ".";
        long width = config.hiddenSize();
        return new Layer(
                index,
                weights.layerNorm(path + "norm1", width, VisionConfig.EPSILON),
                new HeadSource.Fused(weights.linear(path + "attn.qkv", width, 3 * width, true), config.numHeads()),
                weights.linear(path + "attn.proj", width, width, true),
                weights.layerNorm(path + "norm2", width, VisionConfig.EPSILON),
                new FeedForward.Gelu(
                        weights.linear(path + "mlp.linear_fc1", width, config.intermediateSize(), true),
                        weights.linear(path + "mlp.linear_fc2", config.intermediateSize(), width, true),
                        !config.hiddenAct().equals("gelu")));
    }
}
