package io.querysmith.engine.vision;

import static io.querysmith.engine.TestDevice.TORCH;
import static io.querysmith.engine.TinyFamily.QWEN3_VL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.querysmith.engine.TestDevice;
import io.querysmith.engine.TinyFamily;
import io.querysmith.engine.blocks.Adaptation;
import io.querysmith.engine.blocks.Component;
import io.querysmith.engine.files.JsonFile;
import io.querysmith.engine.files.Safetensors;
import io.querysmith.engine.lora.Adapter;
import io.querysmith.engine.lora.LoraConfig;
import io.querysmith.engine.model.Input;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.model.Passage;
import io.querysmith.engine.tensor.Dtype;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Script;
import io.querysmith.engine.tensor.Tensor;
import io.querysmith.engine.tensor.Torch;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class VisionTest {
    private final Vision vision = QWEN3_VL.model().vision().orElseThrow();

    record Images(Map<String, List<Integer>> grids) {}

    static Set<String> files() {
        return images().grids().keySet();
    }

    @ParameterizedTest
    @MethodSource("files")
    void patchesEqualThoseOfBothImageProcessorsOfTransformers(String file) {
        Picture picture = TinyFamily.picture(file);
        Safetensors expected = Safetensors.open(TinyFamily.ROOT.resolve("images.safetensors"));

        assertThat(List.of(2 * picture.grid().height(), 2 * picture.grid().width()))
                .isEqualTo(images().grids().get(file));
        try (Scope scope = TORCH.scope()) {
            Tensor patches = vision.patches(scope, picture);
            ToDoubleFunction<String> levelsOff = processor -> 255
                    * 0.3
                    * TestDevice.distance(
                            patches.toFloats(),
                            expected.map(scope, processor + " " + file, patches.shape(), Dtype.F32)
                                    .toFloats());
            // JPEG decoders round differently, and so does blending with white.
            double decoding = file.endsWith(".jpg") || file.contains("clear") ? 3 : 0.01;
            assertThat(levelsOff.applyAsDouble("torchvision")).isLessThan(decoding);
            assertThat(levelsOff.applyAsDouble("pillow")).isLessThan(decoding + 2.1);
        }
    }

    @Test
    void theCallersLimitsReplaceTheModels() {
        Function<PixelLimits, Size> grid = limits -> vision.picture("page", () -> TinyFamily.image("large.png"), limits)
                .grid();

        assertThat(vision.limits()).isEqualTo(new PixelLimits(64 * 64, 160 * 160));
        assertThat(grid.apply(vision.limits().with(null, 1_000_000L))).isEqualTo(new Size(19, 27));
        assertThat(grid.apply(vision.limits().with(null, 1024L))).isEqualTo(new Size(1, 1));
        assertThat(grid.apply(vision.limits().with(1_000_000L, null))).isEqualTo(new Size(27, 38));
    }

    @ParameterizedTest
    @ValueSource(strings = {"odd.png", "turned-1.jpg", "lossless.webp"})
    void aFileThatWasCutOffIsRefusedByName(String file) {
        byte[] whole = TinyFamily.image(file);

        assertRefused(Arrays.copyOf(whole, whole.length * 2 / 3), "is broken");
    }

    @Test
    void whatIsNoImageOrHasNoUsableSizeIsRefusedByName() throws IOException {
        assertRefused("%PDF-1.7".getBytes(StandardCharsets.UTF_8), "is not a PNG");
        assertRefused(new byte[0], "is not a PNG");
        assertRefused(blank(402, 2), "is too narrow, with 402 by 2 pixels");
        assertRefused(blank(7000, 6000), "is too large, with 7000 by 6000 pixels");
    }

    @Test
    void aFrozenTowerReadsAnImageOnceAndAnAdaptedOneEveryTime() {
        var reads = new AtomicInteger();
        Picture picture = vision.picture(
                "counted",
                () -> {
                    reads.incrementAndGet();
                    return TinyFamily.image("exact.png");
                },
                vision.limits().with(50_000L, null));
        var passage = List.of(
                new Passage(vision.expand(List.of(40, vision.padToken(), 41), List.of(picture)), List.of(picture)));
        LanguageModel model = QWEN3_VL.model();
        reads.set(0);

        try (Adapter beside = Adapter.create(
                        model, new LoraConfig(2, 2), Set.of(Component.LANGUAGE, Component.PROJECTOR), 1);
                Adapter onTower = Adapter.create(model, new LoraConfig(2, 2), Set.of(Component.TOWER), 1)) {
            float[] first = TestDevice.logits(model, Adaptation.NONE, passage);
            assertThat(TestDevice.logits(model, beside, passage)).isEqualTo(first);
            assertThat(reads).hasValue(1);
            assertThat(TestDevice.logits(model, onTower, passage)).isEqualTo(first);
            assertThat(reads).hasValue(2);
        }
    }

    @Test
    void aFullCacheDropsTheLeastRecentlyUsedAndFreesIt() {
        var ones = new Script(Torch.class, "tensor.torchscript");
        List<String> encoded = new ArrayList<>();
        try (Scope memory = TORCH.scope()) {
            var cache = new FeatureCache(memory, Dtype.F32, 2 * 400);
            int handles = TORCH.openTensors();
            for (String file : List.of("odd.png", "tiny.png", "odd.png", "exact.png", "odd.png", "tiny.png")) {
                try (Scope scope = TORCH.scope()) {
                    cache.get(scope, TinyFamily.picture(file), scratch -> {
                        encoded.add(file);
                        return List.of(scratch.call(ones, "ones", new long[] {100}, scratch.device()));
                    });
                }
            }

            assertThat(encoded).containsExactly("odd.png", "tiny.png", "exact.png", "tiny.png");
            assertThat(TORCH.openTensors()).isEqualTo(handles + 2);
        }
    }

    @Test
    void imagesAndTheirPlacesMustMatch() {
        List<Picture> one = List.of(TinyFamily.picture("odd.png"));

        assertThatThrownBy(() -> vision.expand(
                        Collections.nCopies(400_000, vision.padToken()), Collections.nCopies(400_000, one.getFirst())))
                .hasMessageContaining("2400000 tokens");
        assertThatThrownBy(() -> vision.expand(List.of(40), one))
                .hasMessageContaining("places for 0 images, but there are 1");
        assertThatThrownBy(() -> QWEN3_VL.model().requireReadable(new Passage(List.of(vision.padToken()), one)))
                .hasMessageContaining("no run of 6 pad tokens for the image odd.png");
        assertThatThrownBy(() -> TinyFamily.QWEN3.model().requireReadable(new Passage(List.of(40), one)))
                .hasMessageContaining("cannot see the image odd.png");
    }

    @Test
    void aPadTokenThatAModelWroteIsAWord() {
        Picture picture = TinyFamily.picture("odd.png");
        List<Integer> tokens = new ArrayList<>(List.of(vision.padToken(), 40));
        tokens.addAll(vision.expand(List.of(vision.padToken(), 41), List.of(picture)));
        tokens.add(vision.padToken());

        assertThat(Input.of(List.of(new Passage(tokens, List.of(picture)))).pictureTokens())
                .containsExactly(2, 3, 4, 5, 6, 7);
    }

    private void assertRefused(byte[] file, String fault) {
        assertThatThrownBy(() -> vision.picture("scan 7", () -> file, vision.limits()))
                .isInstanceOf(ImageException.class)
                .hasMessageStartingWith("The image scan 7 " + fault);
    }

    private static byte[] blank(int width, int height) throws IOException {
        var file = new ByteArrayOutputStream();
        ImageIO.write(new BufferedImage(width, height, BufferedImage.TYPE_BYTE_BINARY), "bmp", file);
        return file.toByteArray();
    }

    private static Images images() {
        return JsonFile.read(TinyFamily.ROOT.resolve("images.json"), Images.class);
    }
}
