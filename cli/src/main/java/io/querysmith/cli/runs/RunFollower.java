package io.querysmith.cli.runs;

import io.querysmith.cli.Cleanup;
import io.querysmith.cli.CommandException;
import io.querysmith.cli.Context;
import io.querysmith.cli.gateway.Gateway;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.run.RunError;
import io.querysmith.contracts.run.RunStatus;
import io.querysmith.contracts.topic.RunEvent;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/** Watches a run to its end. Any ending but success becomes the exception that gives the right exit status. */
public record RunFollower(Context context, Gateway gateway) {

    /** Ctrl-C cancels the run, as does a listener that throws. Losing the gateway does not: the run goes on. */
    public void followOrCancel(Run run, Consumer<RunEvent.Detail> listener) throws InterruptedException {
        Cleanup.Step cancel = () -> {
            context.console().note("Cancelling run " + run.id() + "...");
            gateway.cancel(run.id());
        };
        AtomicBoolean listening = new AtomicBoolean();
        context.cleanup().add(cancel);
        context.console().note("Run " + run.id() + " has started. Ctrl-C cancels it.");
        try {
            follow(run, event -> {
                listening.set(true);
                listener.accept(event);
                listening.set(false);
            });
        } finally {
            if (!listening.get()) {
                context.cleanup().remove(cancel);
            }
        }
    }

    void follow(Run run, Consumer<RunEvent.Detail> listener) throws InterruptedException {
        RunEvent.Ended end;
        try (ProgressView view = new ProgressView(context.console(), run.spec().stages())) {
            end = gateway.follow(run.id(), event -> {
                view.show(event);
                listener.accept(event.detail());
            });
        }
        RunError error = end.error();
        if (error != null) {
            String message = "Run " + run.id() + " failed. " + error.message();
            throw error.code() == RunError.Code.INVALID_INPUT
                    ? new InvalidInputException(message)
                    : new CommandException(message);
        }
        if (end.status() != RunStatus.SUCCEEDED) {
            throw new CommandException(
                    "Run " + run.id() + " was " + end.status().wireName() + ".");
        }
    }
}
