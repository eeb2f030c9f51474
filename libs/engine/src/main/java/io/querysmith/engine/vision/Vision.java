package io.querysmith.engine.vision;

import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.blocks.Blocks;
import io.querysmith.engine.blocks.Component;
import io.querysmith.engine.blocks.Tape;
import io.querysmith.engine.blocks.Weights;
import io.querysmith.engine.files.JsonFile;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Script;
import io.querysmith.engine.tensor.Tensor;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;

/** The eyes of Qwen3-VL: from image files to the features that stand in a prompt for them. */
public final class Vision {
    /** The most that the features of a frozen tower take in main memory. */
    public static final long CACHE_BYTES = 1L << 30;

    /** How a prompt shows an image, before its pad token is {@linkplain #expand repeated}. */
    public static final String IMAGE_PLACE = "<|vision_start|><|image_pad|><|vision_end|>";

    static final Script OPS = new Script(Vision.class, "vision.torchscript");

    private static final int MOST_ASPECT_RATIO = 200;
    private static final int MOST_TOKENS = 1 << 21;

    private final VisionConfig config;
    private final int padToken;
    private final ImageProcessor processor;
    private final Tower tower;
    private final boolean towerIsTrained;
    private final List<Merger> mergers;
    private final FeatureCache cache;

    /**
     * What a language model reads of some pictures, with one row for each of their tokens.
     *
     * @param deepStack what is added to the pictures' tokens after each of the first layers
     */
    public record Features(Tensor embeddings, List<Tensor> deepStack) {}

    public Vision(Path folder, VisionConfig config, int padToken, Weights weights) {
        this.config = config;
        this.padToken = padToken;
        processor = JsonFile.read(folder.resolve(ImageProcessor.FILE), ImageProcessor.class);
        tower = new Tower(config, processor, weights.of(Component.TOWER));
        towerIsTrained = weights.of(Component.TOWER).trained();
        Weights projector = weights.of(Component.PROJECTOR);
        List<Integer> tapped = config.deepstackVisualIndexes();
        Stream<Merger> deepStack = tapped.stream()
                .sorted()
                .map(layer -> Merger.load("deepstack_merger_list." + tapped.indexOf(layer), true, config, projector));
        mergers = Stream.concat(deepStack, Stream.of(Merger.load("merger", false, config, projector)))
                .toList();
        cache = new FeatureCache(weights.memory(), weights.dtype(), CACHE_BYTES);
    }

    /** The model's own. */
    public PixelLimits limits() {
        return processor.limits(config.cell());
    }

    /** What a chat template writes once for each image. */
    public int padToken() {
        return padToken;
    }

    /**
     * Checks an image by decoding it, and chooses the size at which the model sees it.
     *
     * @param file called now, and whenever the pixels are needed
     * @throws ImageException if it is broken, too large or too narrow
     */
    public Picture picture(String name, Supplier<byte[]> file, PixelLimits limits) {
        byte[] content = file.get();
        Size size = RgbImage.decode(name, content).size();
        if (Math.max(size.width(), size.height()) > (long) MOST_ASPECT_RATIO * Math.min(size.width(), size.height())) {
            throw new ImageException(
                    name,
                    "is too narrow, with %d by %d pixels. One side may be at most %d times the other"
                            .formatted(size.width(), size.height(), MOST_ASPECT_RATIO));
        }
        Size grid = limits.fit(size, config.cell()).dividedBy(config.cell());
        return new Picture(name, file, DigestUtils.sha256Hex(content), grid, padToken);
    }

    /** Repeats each pad token once for every token of its picture. */
    public List<Integer> expand(List<Integer> tokens, List<Picture> pictures) {
        int places = Collections.frequency(tokens, padToken);
        if (places != pictures.size()) {
            throw new IllegalArgumentException(
                    "The prompt has places for %d images, but there are %d".formatted(places, pictures.size()));
        }
        long pictureTokens = pictures.stream().mapToLong(Picture::tokens).sum();
        if (pictureTokens > MOST_TOKENS) {
            throw new IllegalArgumentException(
                    "The images come to %d tokens, which is beyond any context".formatted(pictureTokens));
        }
        Iterator<Picture> next = pictures.iterator();
        List<Integer> expanded = new ArrayList<>();
        for (int token : tokens) {
            expanded.addAll(Collections.nCopies(token == padToken ? next.next().tokens() : 1, token));
        }
        return expanded;
    }

    public Features see(Scope scope, List<Picture> pictures, Adaptation adaptation, Tape tape) {
        List<Tensor> encoded = towerIsTrained || adaptation.changes(Component.TOWER)
                ? tower.encode(scope, pictures, adaptation, tape.of(Component.TOWER))
                : recall(scope, pictures);
        List<Tensor> merged = IntStream.range(0, mergers.size())
                .mapToObj(index ->
                        tape.stage(scope, inner -> mergers.get(index).apply(inner, encoded.get(index), adaptation)))
                .toList();
        return new Features(merged.getLast(), merged.subList(0, merged.size() - 1));
    }

    Tensor patches(Scope scope, Picture picture) {
        return processor.patches(scope, picture, config);
    }

    private List<Tensor> recall(Scope scope, List<Picture> pictures) {
        List<List<Tensor>> byPicture = pictures.stream()
                .map(picture -> cache.get(
                        scope,
                        picture,
                        scratch -> tower.encode(scratch, List.of(picture), Adaptation.NONE, Tape.DIRECT)))
                .toList();
        return IntStream.range(0, mergers.size())
                .mapToObj(output -> Blocks.join(
                        scope,
                        byPicture.stream().map(outputs -> outputs.get(output)).toList()))
                .toList();
    }
}
