package io.querysmith.contracts.run;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/** The area that a model's server scales an image into. What is absent is the model's own limit. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record PixelLimits(
        @Nullable Long minPixels, @Nullable Long maxPixels) {
    /** What one visual token covers. */
    private static final int FEWEST = 32 * 32;

    private static final int MOST = 16_384 * FEWEST;

    public PixelLimits {
        check(minPixels, maxPixels);
    }

    static void check(@Nullable Long minPixels, @Nullable Long maxPixels) {
        if (minPixels != null) {
            Bounds.between("min_pixels", minPixels, FEWEST, MOST);
        }
        if (maxPixels != null) {
            Bounds.between("max_pixels", maxPixels, minPixels == null ? FEWEST : minPixels.intValue(), MOST);
        }
    }
}
