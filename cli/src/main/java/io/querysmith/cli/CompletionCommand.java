package io.querysmith.cli;

import io.querysmith.contracts.InvalidInputException;
import java.io.PrintWriter;
import java.util.Set;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "completion",
        description = {
            "Print a script that completes commands and options.",
            "Load it with: source <(querysmith completion)"
        })
final class CompletionCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Parameters(arity = "0..1", paramLabel = "SHELL", description = "bash or zsh. One script serves both.")
    String shell = "bash";

    @Override
    public void run() {
        if (!Set.of("bash", "zsh").contains(shell)) {
            throw new InvalidInputException("There is completion for bash and zsh, but not for '%s'.".formatted(shell));
        }
        PrintWriter out = spec.commandLine().getOut();
        out.print(AutoComplete.bash(spec.root().name(), spec.root().commandLine()));
        out.flush();
    }
}
