package io.querysmith.formats.drag;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/** Where one format's rows went, as DRAG's stats files say it: to one file, or to a train and a validation file. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record WrittenRows(
        int total,
        @Nullable String path,
        @Nullable Integer train,
        @Nullable Integer val,
        @Nullable String trainPath,
        @Nullable String valPath) {}
