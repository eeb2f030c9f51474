package io.querysmith.gateway.run;

import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.spec.RunSpec;
import io.querysmith.gateway.workspace.OwnedRow;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A run: its {@link RunSpec} and its {@link RunState}, both as JSON. */
@Entity
@Table(name = "run")
public class RunRow extends OwnedRow {
    private String spec;
    private String state;
    private @Nullable Instant finishedAt;

    RunRow() {}

    RunRow(RunSpec spec, String model) {
        super("run");
        this.spec = Json.write(spec);
        this.state = Json.write(RunState.start(spec.stages(), model));
    }

    public RunSpec spec() {
        return Json.read(spec, RunSpec.class);
    }

    public RunState state() {
        return Json.read(state, RunState.class);
    }

    void moveTo(RunState next) {
        state = Json.write(next);
        finishedAt = next.isRunning() ? null : Instant.now();
    }

    Run view(Collection<String> files) {
        RunState now = state();
        Results results = now.results();
        return new Run(
                id(),
                createdAtSeconds(),
                now.status(),
                now.stage(),
                results.model(),
                spec(),
                results.checkpoint() == null ? null : results.checkpoint().id(),
                results.dev() == null ? null : results.dev().promoted(),
                List.copyOf(files),
                now.error(),
                finishedAt == null ? null : finishedAt.getEpochSecond());
    }
}
