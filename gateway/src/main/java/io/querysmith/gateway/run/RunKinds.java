package io.querysmith.gateway.run;

import io.quarkus.arc.All;
import io.querysmith.contracts.spec.RunSpec;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.store.job.JobHandler;
import jakarta.inject.Singleton;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds the {@link RunKind} of a run, and asks it. */
@Singleton
final class RunKinds {
    private final List<RunKind<?>> kinds;

    RunKinds(@All List<RunKind<?>> kinds) {
        this.kinds = kinds;
    }

    JobHandler.Completion start(RunRow run, RunState state) {
        return bind(run).start(run.id(), state);
    }

    RunRules rules(RunRow run) {
        return bind(run).rules(run);
    }

    void heard(RunRow run, RunEvent event) {
        bind(run).heard(event);
    }

    void ended(RunRow run) {
        bind(run).ended();
    }

    Map<String, String> files(RunRow run) {
        RunState state = run.state();
        Map<String, String> files = new LinkedHashMap<>(bind(run).kind().files(run.id(), state));
        files.putAll(state.results().files());
        return files;
    }

    private Bound<?> bind(RunRow run) {
        RunSpec spec = run.spec();
        return Bound.of(
                kinds.stream()
                        .filter(kind -> kind.spec().isInstance(spec))
                        .findFirst()
                        .orElseThrow(),
                spec);
    }

    private record Bound<S extends RunSpec>(RunKind<S> kind, S spec) {
        static <S extends RunSpec> Bound<S> of(RunKind<S> kind, RunSpec spec) {
            return new Bound<>(kind, kind.spec().cast(spec));
        }

        JobHandler.Completion start(String runId, RunState state) {
            return kind.start(runId, spec, state);
        }

        RunRules rules(RunRow run) {
            return kind.rules(run, spec);
        }

        void heard(RunEvent event) {
            kind.heard(spec, event);
        }

        void ended() {
            kind.ended(spec);
        }
    }
}
