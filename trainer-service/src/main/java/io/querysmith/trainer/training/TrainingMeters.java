package io.querysmith.trainer.training;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.quarkus.runtime.Startup;
import io.querysmith.engine.training.StepResult;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.stream.LongStream;

/** The metrics of every kind of training. */
@Startup
@Singleton
final class TrainingMeters {
    private final Timer steps;
    private final Counter tokens;

    TrainingMeters(MeterRegistry meters) {
        this.steps = Timer.builder("querysmith.training.step")
                .serviceLevelObjectives(LongStream.of(30, 100, 300, 1000, 3000, 10_000, 30_000, 100_000)
                        .mapToObj(Duration::ofMillis)
                        .toArray(Duration[]::new))
                .register(meters);
        this.tokens = meters.counter("querysmith.trained.tokens");
    }

    void stepped(StepResult result, Duration took) {
        steps.record(took);
        tokens.increment((double) result.tokens());
    }
}
