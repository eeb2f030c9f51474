package io.querysmith.trainer.training;

import io.querysmith.contracts.run.Stage;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.trainer.Throttle;
import java.util.function.Consumer;

/** Tells a run how its training goes. */
record TrainingReporter(Consumer<RunEvent.Detail> events, Throttle throttle, TrainingMeters meters) {

    /** {@code always} sends the step itself however soon it follows the last. */
    void stepped(RunEvent.TrainingStep step, int totalSteps, boolean always) {
        boolean due = step.step() == totalSteps || throttle.tryPass();
        if (due || always) {
            events.accept(step);
        }
        if (due) {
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
