package io.querysmith.trainer.chat;

import io.querysmith.contracts.chat.Part;
import io.querysmith.contracts.chat.Prompt;
import io.querysmith.contracts.run.PixelLimits;
import io.querysmith.engine.model.LanguageModel;
import io.querysmith.engine.model.Passage;
import io.querysmith.engine.vision.Picture;
import io.querysmith.engine.vision.Vision;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How the images of prompts are shown to a model.
 *
 * @param files gives the file that an image's blob names
 * @param limits absent for the model's own
 */
public record Images(
        Function<String, byte[]> files, @Nullable PixelLimits limits) {
    /** Refuses images that the model cannot see, before a template can pass over them in silence. */
    public List<Picture> picturesIn(Prompt prompt, LanguageModel model) {
        if (!(prompt instanceof Prompt.Chat chat)) {
            return List.of();
        }
        return chat.messages().stream()
                .flatMap(message -> message.content().stream())
                .filter(Part.PageImage.class::isInstance)
                .map(part -> picture((Part.PageImage) part, model))
                .toList();
    }

    /**
     * Gives each picture its run of pad tokens. A template writes one pad for each, while sampled ids have the runs
     * that the sampler's limits gave.
     */
    public static Passage placed(List<Picture> pictures, List<Integer> tokens, LanguageModel model) {
        if (pictures.isEmpty()) {
            return Passage.ofText(tokens);
        }
        Vision vision = model.vision().orElseThrow();
        int pad = vision.padToken();
        List<Integer> onePadEach = IntStream.range(0, tokens.size())
                .filter(place -> place == 0 || tokens.get(place) != pad || tokens.get(place - 1) != pad)
                .mapToObj(tokens::get)
                .toList();
        return new Passage(vision.expand(onePadEach, pictures), pictures);
    }

    private Picture picture(Part.PageImage image, LanguageModel model) {
        String name =
                image.pageNumber() > 0 ? "of page %d of %s".formatted(image.pageNumber(), image.file()) : image.file();
        Vision vision = model.vision()
                .orElseThrow(() ->
                        new IllegalArgumentException("The model reads only text, and cannot see the image " + name));
        return vision.picture(
                name,
                () -> files.apply(image.blob()),
                limits == null ? vision.limits() : vision.limits().with(limits.minPixels(), limits.maxPixels()));
    }
}
