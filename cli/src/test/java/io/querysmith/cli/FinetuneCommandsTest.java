package io.querysmith.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.querysmith.contracts.api.ImportedAdapter;
import io.querysmith.contracts.api.StoredFile;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.run.Hyperparameters;
import io.querysmith.contracts.run.MaskStrategy;
import io.querysmith.contracts.run.Objective;
import io.querysmith.contracts.run.RunStatus;
import io.querysmith.contracts.run.Tuning;
import io.querysmith.contracts.run.Tuning.Component;
import io.querysmith.contracts.run.WeightScheme;
import io.querysmith.contracts.spec.FinetuneSpec;
import io.querysmith.contracts.topic.RunEvent;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FinetuneCommandsTest {
    private static final String FINETUNE = "POST /v1/finetune";

    private Cli cli;
    private ScriptedGateway gateway;
    private Path rows;
    private Path out;

    @BeforeEach
    void script(@TempDir Path folder) throws IOException {
        cli = new Cli(folder);
        gateway = new ScriptedGateway(cli);
        rows = Files.writeString(
                folder.resolve("rows.jsonl"), "{\"input\": \"a\", \"output\": \"b\", \"gt_rank\": 1}\n");
        out = folder.resolve("out");
        gateway.answer("POST /v1/files", new StoredFile("file", 0, "name", 1, StoredFile.Purpose.TRAINING));
        gateway.answer("DELETE /v1/files/file", Map.of());
    }

    @AfterEach
    void stop() {
        gateway.close();
    }

    @Test
    void everyFlagReachesTheSpec() {
        cancelNextRun("first");

        sft(
                "--model",
                "tiny",
                "--epochs",
                2,
                "--batch-size",
                8,
                "--lr",
                "1e-3",
                "--lora-r",
                4,
                "--max-length",
                99,
                "--seed",
                5,
                "--mask-strategy",
                "search-think",
                "--weight-scheme",
                "binary",
                "--no-4bit",
                "--tune-llm");

        var lora = new Tuning(Tuning.Method.LORA, Component.TRAINED, Component.FROZEN, Component.FROZEN, null, null);
        var settings = new Hyperparameters(
                2, 8, 4, 1e-3, Hyperparameters.Schedule.COSINE, 0, 0.03, 0.01, 1, 4, 32, 0.05, lora);
        var objective = new Objective.Sft(MaskStrategy.SEARCH_THINK, WeightScheme.BINARY);
        assertThat(asked())
                .containsExactly(new FinetuneSpec.Request(
                        "tiny", new FinetuneSpec("file", null, objective, settings, 99, 5, null)));
        assertThat(gateway.requests("DELETE /v1/files/file")).hasSize(1);
    }

    @Test
    void resumingAlwaysNamesTheFirstRunAndNeedsTheSameSettings() {
        assertThat(sft("--resume").err()).contains("holds no training to resume");
        cancelNextRun("first");
        sft();
        cancelNextRun("second");
        sft("--resume");
        cancelNextRun("third");
        sft("--resume");

        assertThat(sft("--resume", "--epochs", 9).err()).contains("had other files or settings");
        assertThat(asked()).map(request -> request.spec().resumeFrom()).containsExactly(null, "first", "first");
    }

    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '`',
            value = {
                "--4bit --full, --4bit does not go with --full",
                "--4bit --no-4bit, --4bit does not go with --no-4bit",
                "--full --lora-r=8, --full does not go with --lora-r",
                "--full --adapter=old, Merge old first",
                "--tune-vision, No row of",
                "--max-pixels=4096, No row of",
                "--max-pixels=1000, 'max_pixels' is 1000",
                "--vision-lr=0.1, without --tune-vision",
                "--projector-lr=0.1 --no-tune-mlp, --projector-lr does not go with",
                "--no-tune-llm --no-tune-mlp, nothing to train",
                "--mask-strategy=all, search-only",
                "--weight-scheme=rank-sq, 'rank_score'",
                "--epochs=0, 'epochs' is 0",
                "--adapter=absent, has no adapter_config.json"
            })
    void whatCannotBeDoneIsRefusedByNameBeforeAnyUpload(String flags, String cause) {
        Cli.Outcome outcome = sft((Object[]) flags.split(" "));

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains(cause);
        assertThat(gateway.requests("POST /v1/files")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"adapter_model.bin, adapter_model.bin is pickled", "config.json, is a whole model"})
    void aFolderThatIsNoUsableAdapterIsRefusedForWhatItIs(String file, String cause) throws IOException {
        Path folder = Files.createDirectories(out.resolve("given"));
        Files.createFile(folder.resolve(file));

        assertThat(List.of(
                        sft("--adapter", folder),
                        cli.run("infer", "--adapter", folder),
                        cli.run("finetune", "merge", "--adapter-path", folder, "--output-path", out)))
                .allMatch(outcome -> outcome.status() == 2 && outcome.err().contains(cause));
    }

    @Test
    void anAdapterAndAWholeModelNeverShareAFolder() throws IOException {
        Path earlier =
                Files.createFile(Files.createDirectories(out.resolve("final")).resolve("config.json"));
        assertThat(sft().err()).contains("holds a whole model");

        Files.move(earlier, earlier.resolveSibling("adapter_config.json"));
        assertThat(sft("--full").err()).contains("holds an adapter");
    }

    @Test
    void anAdapterIsAskedOnABaseInFourBitsAndAnotherBaseIsWarnedOf() throws IOException {
        Files.writeString(
                Files.createDirectories(out).resolve("adapter_config.json"),
                "{\"r\": 4, \"lora_alpha\": 8, \"base_model_name_or_path\": \"theirs\"}");
        Files.createFile(out.resolve("adapter_model.safetensors"));

        gateway.answer("POST /v1/adapters", new ImportedAdapter("ckpt_01", "mine"));
        gateway.answer(
                "POST /v1/chat/completions", Map.of("choices", List.of(Map.of("message", Map.of("content", "")))));

        Cli.Outcome outcome = cli.run("infer", "--adapter", out, "--model", "mine", "--4bit", "-i", "Why?");

        assertThat(outcome.err()).contains("was trained on 'theirs'");
        assertThat(gateway.requests("POST /v1/chat/completions").getFirst().body())
                .contains("\"ckpt_01:4bit\"");
    }

    @Test
    void interactiveInferenceHonoursTheSamplingFlagsUntilToldToQuit() {
        String reply = "<think>Hm</think>\n<search>pier</search>";
        gateway.answer(
                "POST /v1/chat/completions", Map.of("choices", List.of(Map.of("message", Map.of("content", reply)))));
        InputStream keyboard = System.in;
        System.setIn(new ByteArrayInputStream("How long?\n\nQUIT\nunasked\n".getBytes(UTF_8)));
        try {
            assertThat(cli.run("infer", "--model", "tiny", "--no-sample", "--max-tokens", 7)
                            .out())
                    .contains("Think:  Hm", "Search: pier");
        } finally {
            System.setIn(keyboard);
        }

        assertThat(gateway.requests("POST /v1/chat/completions"))
                .map(ScriptedGateway.Request::body)
                .singleElement()
                .asString()
                .contains("<question>How long?</question>", "\"max_tokens\":7", "\"temperature\":0.0");
    }

    private void cancelNextRun(String id) {
        gateway.answer(FINETUNE, Examples.run(id, RunStatus.RUNNING));
        gateway.answer("GET /v1/runs/" + id, Examples.run(id, RunStatus.CANCELLED));
        String end =
                "id: 1\ndata: " + Json.write(RunEvent.of(id, new RunEvent.Ended(RunStatus.CANCELLED, null))) + "\n\n";
        gateway.on("GET /v1/runs/" + id + "/events", _ -> new ScriptedGateway.Answer(200, end));
    }

    private List<FinetuneSpec.Request> asked() {
        return gateway.requests(FINETUNE).stream()
                .map(request -> Json.read(request.body(), FinetuneSpec.Request.class))
                .toList();
    }

    private Cli.Outcome sft(Object... flags) {
        return cli.run(
                Stream.concat(Stream.of("finetune", "sft", "--train-data", rows, "--output-dir", out), Stream.of(flags))
                        .toArray());
    }
}
