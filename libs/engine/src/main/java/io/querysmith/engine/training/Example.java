package io.querysmith.engine.training;

import java.util.List;

/** What a {@link Loss} scores as one. Its rows always share a forward pass. */
public interface Example {
    List<TrainingRow> rows();

    default int tokenCount() {
        return rows().stream().mapToInt(row -> row.tokens().size()).sum();
    }

    default int targetCount() {
        return Math.toIntExact(
                rows().stream().mapToLong(row -> row.targets().count()).sum());
    }
}
