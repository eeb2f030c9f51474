package io.querysmith.cli.runs;

import io.querysmith.cli.CommandException;
import io.querysmith.cli.console.Console;
import io.querysmith.cli.gateway.Gateway;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.run.RunError;
import io.querysmith.contracts.run.RunStatus;
import io.querysmith.contracts.topic.RunEvent;

/** Watches a run to its end. */
record RunFollower(Console console, Gateway gateway) {

    RunEvent.Ended follow(String runId) throws InterruptedException {
        try (ProgressView view = new ProgressView(console)) {
            return gateway.follow(runId, view::show);
        }
    }

    /** Turns any other ending into the exception that gives the right exit status. */
    static void requireSuccess(String runId, RunEvent.Ended end) {
        RunError error = end.error();
        if (error != null) {
            String message = "Run " + runId + " failed. " + error.message();
            throw error.code() == RunError.Code.INVALID_INPUT
                    ? new InvalidInputException(message)
                    : new CommandException(message);
        }
        if (end.status() != RunStatus.SUCCEEDED) {
            throw new CommandException("Run " + runId + " was " + end.status().wireName() + ".");
        }
    }
}
