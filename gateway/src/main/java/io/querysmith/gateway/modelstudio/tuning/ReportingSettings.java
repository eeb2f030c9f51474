package io.querysmith.gateway.modelstudio.tuning;

import io.querysmith.contracts.run.Cadence;
import io.querysmith.gateway.http.Settings;
import java.util.Map;

/** The hyper-parameters that decide when a job logs, validates and saves. */
record ReportingSettings(Settings given) {
    private static final String STRATEGY = "save_strategy";
    private static final String INTERVAL = "save_steps";
    private static final String LIMIT = "save_total_limit";

    int logSteps() {
        return steps("logging_steps", 5);
    }

    Cadence cadence() {
        Cadence.Every saves = saves();
        return new Cadence(Cadence.Every.steps(steps("eval_steps", 50)), checkpointsKept() > 1 ? saves : null);
    }

    /** A job that says nothing of checkpoints keeps its last alone. */
    int checkpointsKept() {
        return given.whole(LIMIT, 1, 100).orElse(given.has(STRATEGY) || given.has(INTERVAL) ? 10 : 1);
    }

    private Cadence.Every saves() {
        Cadence.Unit unit = given.choice(STRATEGY, Map.of("epoch", Cadence.Unit.EPOCHS, "steps", Cadence.Unit.STEPS))
                .orElse(given.has(INTERVAL) ? Cadence.Unit.STEPS : Cadence.Unit.EPOCHS);
        if (unit == Cadence.Unit.STEPS) {
            return Cadence.Every.steps(steps(INTERVAL, 50));
        }
        if (given.has(INTERVAL)) {
            throw given.refusal(INTERVAL, "needs the '" + STRATEGY + "' steps");
        }
        return Cadence.Every.EPOCH;
    }

    private int steps(String key, int usual) {
        return given.whole(key, 1, Integer.MAX_VALUE).orElse(usual);
    }
}
