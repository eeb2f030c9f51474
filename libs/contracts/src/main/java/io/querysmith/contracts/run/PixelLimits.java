package io.querysmith.contracts.run;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/** The area that a model's server scales an image into. What is absent is the model's own limit. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record PixelLimits(
        @Nullable Long minPixels, @Nullable Long maxPixels) {}
