package io.querysmith.cli.doctor;

import io.querysmith.cli.Context;
import io.querysmith.cli.console.OutputOption;
import io.querysmith.cli.console.Table;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;

@Command(name = "doctor", description = "Check Java, memory, disk, ports, GPU, the model cache and OCR.")
public final class DoctorCommand implements Callable<Integer> {
    record Result(boolean ok, List<Diagnosis> checks) {
        String asText() {
            Table table = new Table("CHECK", "STATUS", "FOUND");
            checks.forEach(check -> table.row(check.name(), check.status().wireName(), check.message()));
            return table.render();
        }
    }

    private final Context context;

    @Mixin
    OutputOption output;

    public DoctorCommand(Context context) {
        this.context = context;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        List<Diagnosis> checks = new Doctor(context.settings(), Machine.here()).examine();
        var result = new Result(checks.stream().noneMatch(check -> check.status() == Diagnosis.Status.FAILED), checks);
        output.print(context.console(), result, result::asText);
        return result.ok() ? ExitCode.OK : ExitCode.SOFTWARE;
    }
}
