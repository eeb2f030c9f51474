package io.querysmith.tests.operations;

import io.querysmith.contracts.Ids;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.report.Report;
import io.querysmith.contracts.report.RunFiles;
import io.querysmith.contracts.report.SystemScores;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.tests.CommandLine;
import io.querysmith.tests.SmallRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/** All that a {@link SmallRun} leaves, less its id. Equal weights mean the same steps, each applied once. */
record RunOutcome(
        Map<String, SystemScores> systems,
        String promoted,
        String verdict,
        List<String> results,
        String weightsDigest) {
    /** Enough for a test to act between two of them. */
    static final int STEPS = 180;

    private static RunOutcome undisturbed;

    /** What a run gives when nothing goes wrong. The first platform that is asked makes it, and the others must match it. */
    static RunOutcome undisturbed(CommandLine querysmith, Path parent) throws IOException, InterruptedException {
        if (undisturbed == null) {
            undisturbed = of(start(querysmith, parent));
        }
        return undisturbed;
    }

    /** The command, which follows the run through whatever happens to the gateway. */
    record Pending(CommandLine.Running command, Path out) {}

    static Pending start(CommandLine querysmith, Path parent) throws IOException {
        Path folder = Files.createTempDirectory(parent, "run");
        Path out = folder.resolve("out");
        return new Pending(querysmith.start(SmallRun.commandOf(STEPS, folder, "--out", out)), out);
    }

    static RunOutcome of(Pending run) throws IOException, InterruptedException {
        run.command().finish().succeeded();
        return in(run.out());
    }

    static RunOutcome in(Path out) throws IOException {
        Report report = Json.read(Files.readString(out.resolve(RunFiles.REPORT_JSON)), Report.class);
        byte[] weights = Files.readAllBytes(out.resolve("adapter").resolve(Checkpoint.ADAPTER_WEIGHTS));
        return new RunOutcome(
                report.systems(),
                report.promoted(),
                report.verdict(),
                Files.readAllLines(out.resolve(RunFiles.RESULTS)),
                HexFormat.of().formatHex(Ids.sha256().digest(weights)));
    }
}
