package io.querysmith.cli.runs;

import io.querysmith.cli.Cleanup;
import io.querysmith.cli.CommandException;
import io.querysmith.cli.Context;
import io.querysmith.cli.gateway.Gateway;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.report.RunFiles;
import io.querysmith.contracts.run.RunError;
import io.querysmith.contracts.run.RunStatus;
import io.querysmith.contracts.topic.RunEvent;
import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/** Watches a run to its end. Any ending but success becomes the exception that gives the right exit status. */
public record RunFollower(Context context, Gateway gateway) {

    /** Takes a run that has ended with a report. */
    interface Delivery {
        void of(Run run) throws IOException, InterruptedException;
    }

    /** Ctrl-C cancels the run, as does a listener that throws. Losing the gateway does not: the run goes on. */
    public void followOrCancel(Run run, Consumer<RunEvent.Detail> listener) throws InterruptedException {
        Cleanup.Step cancel = () -> cancel(run);
        AtomicBoolean listening = new AtomicBoolean();
        begin(run, cancel);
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

    /** A run that has learnt something reports even when it is cancelled, and Ctrl-C then waits for that. */
    void followToItsReport(Run run, Delivery delivery) throws IOException, InterruptedException {
        var delivered = new CountDownLatch(1);
        Cleanup.Step cancel = () -> {
            if (cancel(run).status() == RunStatus.RUNNING) {
                context.console()
                        .note("Waiting for its report. 'querysmith runs cancel %s' ends it at once."
                                .formatted(run.id()));
                delivered.await();
            }
        };
        begin(run, cancel);
        try {
            RunEvent.Ended end = watch(run, _ -> {});
            context.cleanup().remove(cancel);
            if (end.status() != RunStatus.FAILED) {
                Run ended = gateway.run(run.id());
                if (ended.files().contains(RunFiles.REPORT_JSON)) {
                    delivery.of(ended);
                }
            }
            requireSuccess(run, end);
        } finally {
            context.cleanup().remove(cancel);
            delivered.countDown();
        }
    }

    void follow(Run run, Consumer<RunEvent.Detail> listener) throws InterruptedException {
        requireSuccess(run, watch(run, listener));
    }

    private void begin(Run run, Cleanup.Step cancel) {
        context.cleanup().add(cancel);
        context.console().note("Run " + run.id() + " has started. Ctrl-C cancels it.");
    }

    private Run cancel(Run run) throws InterruptedException {
        context.console().note("Cancelling run " + run.id() + "...");
        return gateway.cancel(run.id());
    }

    private RunEvent.Ended watch(Run run, Consumer<RunEvent.Detail> listener) throws InterruptedException {
        try (ProgressView view = new ProgressView(context.console(), run.spec().stages())) {
            return gateway.follow(run.id(), event -> {
                view.show(event);
                listener.accept(event.detail());
            });
        }
    }

    private static void requireSuccess(Run run, RunEvent.Ended end) {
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
