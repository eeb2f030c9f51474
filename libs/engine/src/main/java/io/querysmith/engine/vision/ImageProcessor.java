package io.querysmith.engine.vision;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.querysmith.engine.tensor.Scope;
import io.querysmith.engine.tensor.Tensor;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Qwen's image processor, as {@code preprocessor_config.json} sets it: scales an image and cuts it into patches. */
record ImageProcessor(
        @JsonProperty(required = true) List<Double> imageMean,
        @JsonProperty(required = true) List<Double> imageStd,
        @Nullable Long minPixels,
        @Nullable Long maxPixels,
        @Nullable Areas size) {
    static final String FILE = "preprocessor_config.json";

    /** Despite their names, these are areas. */
    record Areas(
            @Nullable @JsonAlias("min_pixels") Long shortestEdge,
            @Nullable @JsonAlias("max_pixels") Long longestEdge) {}

    ImageProcessor {
        if (imageMean.size() != 3 || imageStd.size() != 3) {
            throw new IllegalArgumentException("image_mean and image_std need three numbers each");
        }
    }

    /** What the file leaves out is what Qwen's own tools take: 4 to 16,384 tokens. */
    PixelLimits limits(int cell) {
        var usual = new PixelLimits(4L * cell * cell, 16_384L * cell * cell);
        return (size == null ? usual : usual.with(size.shortestEdge(), size.longestEdge())).with(minPixels, maxPixels);
    }

    /** One row for each patch, in which those of one token follow each other. */
    Tensor patches(Scope scope, Picture picture, VisionConfig config) {
        RgbImage image = picture.decode();
        return scope.keepResult(inner -> inner.call(
                Vision.OPS,
                "patches",
                image.bytes(),
                new long[] {image.size().height(), image.size().width()},
                new long[] {picture.grid().height(), picture.grid().width()},
                new long[] {config.spatialMergeSize(), config.patchSize(), config.temporalPatchSize()},
                imageMean.stream().mapToDouble(Double::doubleValue).toArray(),
                imageStd.stream().mapToDouble(Double::doubleValue).toArray(),
                inner.device()));
    }
}
