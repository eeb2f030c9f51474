package io.querysmith.trainer.training;

import io.querysmith.contracts.run.Stage;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.trainer.Throttle;
import java.util.function.Consumer;

/** Tells a run how its training goes. */
record TrainingReporter(Consumer<RunEvent.Detail> events, Throttle throttle) {

    void stepped(RunEvent.TrainingStep step, int totalSteps) {
        if (step.step() == totalSteps || throttle.tryPass()) {
            events.accept(step);
            events.accept(new RunEvent.Progress(Stage.TRAIN, step.step(), totalSteps, RunEvent.Unit.STEPS));
        }
    }

    void inform(String message) {
        events.accept(new RunEvent.Log(RunEvent.Level.INFO, message));
    }

    void warn(String message) {
        events.accept(new RunEvent.Log(RunEvent.Level.WARNING, message));
    }
}
