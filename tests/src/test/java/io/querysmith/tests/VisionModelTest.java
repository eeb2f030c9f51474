package io.querysmith.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.api.Search;
import io.querysmith.contracts.data.Evidence;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.report.RunFiles;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.Step;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.contracts.topic.TrainingSample;
import io.querysmith.contracts.topic.Trajectory;
import io.querysmith.formats.pdf.Pdf;
import io.querysmith.testdata.SamplePdfs;
import io.querysmith.testkit.TopicProbe;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** A Qwen3-VL of random weights learns to search and answer, and is trained and asked on images of pages. */
@ExtendWith(SharedPlatform.class)
class VisionModelTest {
    private static final String MODEL = "tiny-agent";
    private static final List<String> COLOURS = List.of("red", "blue");
    private static final String RECIPE = """
            agent: {max_turns: 2, top_k: 1, max_tokens: 16}
            training:
              epochs: 8
              batch_size: 1
              learning_rate: 0.005
              warmup_steps: 5
              tuning: {projector: {trained: true}, tower: {trained: true}, max_pixels: 12288}
            """;

    @TempDir
    static Path folder;

    private static CommandLine querysmith;
    private static TopicProbe topics;
    private static String runId;
    private static Path out;
    private static Path adapter;

    @BeforeAll
    static void runOnPageImages(CommandLine shared) throws Exception {
        querysmith = shared;
        topics = new TopicProbe(
                querysmith.run("status", "--json").json().get("kafka").asText());
        TinyAgent.make(querysmith.home().resolve("models").resolve(MODEL), List.of("red", "blue", "a.pdf"));
        Path recipe = Files.writeString(folder.resolve("recipe.yaml"), RECIPE);
        out = folder.resolve("out");
        runId = querysmith
                .run("run", data(), "--model", MODEL, "--policy", "tools", "--recipe", recipe, "--out", out, "--json")
                .json()
                .get("run_id")
                .asText();
        adapter = out.resolve(RunFiles.ADAPTER);
    }

    @Test
    void pageImagesReachTheTowerAndTheProjectorInTraining() throws IOException {
        List<TrainingSample> samples = topics.list(Topic.TRAINING_SAMPLES, runId);

        assertThat(samples).filteredOn(sample -> sample.reply().sawImage()).hasSize(samples.size() / 2);
        assertThat(String.join(" ", SavedAdapter.trainedMatrices(adapter)))
                .contains("visual.blocks.0.", "visual.merger.", "language_model.layers.0.");
    }

    @Test
    void theTrainedModelSearchesAndAnswersWithThePageInSight() {
        assertThat(topics.list(Topic.TRAJECTORIES, runId))
                .filteredOn(trajectory -> trajectory.task().system().equals(Systems.TRAINED))
                .extracting(Trajectory::steps)
                .isNotEmpty()
                .allSatisfy(steps -> {
                    assertThat(steps.getFirst().hits()).as("%s", steps).isNotEmpty();
                    assertThat(steps.getLast().reply().sawImage()).isTrue();
                    assertThat(steps.getLast().answer()).as("%s", steps).isNotNull();
                });
    }

    @Test
    void theTrainedAgentServesTheSearchThatWasMeasured() throws Exception {
        NativeApi api = NativeApi.of(querysmith);

        assertThat(ResultLine.readAll(out))
                .filteredOn(line -> line.system().equals(Systems.TRAINED))
                .isNotEmpty()
                .allSatisfy(line -> {
                    String question =
                            question(Integer.parseInt(line.questionId().substring(1)));
                    assertThat(line.with(api.search(new Search.Request(runId, question, null, Systems.TRAINED))))
                            .isEqualTo(line);
                });
    }

    @Test
    void rlTrainsAnAgentOnTheTokensThatItSampledInEachTurn() throws Exception {
        String stages = "stages: {sft: null, rl: {type: rl, steps: 1, groups: 3, samples: 6, temperature: 1.2}}";
        Path recipe = Files.writeString(folder.resolve("rl.yaml"), RECIPE + stages);

        String id = querysmith
                .run("run", folder.resolve("data"), "--from", runId, "--policy", "tools", "--recipe", recipe, "--json")
                .json()
                .get("run_id")
                .asText();

        List<Reply> turns = topics.list(Topic.TRAJECTORIES, id).stream()
                .flatMap(each -> each.steps().stream())
                .map(Step::reply)
                .toList();
        assertThat(topics.list(Topic.TRAINING_SAMPLES, id))
                .map(TrainingSample::reply)
                .anyMatch(Reply::sawImage)
                .isSubsetOf(turns);
        assertThat(topics.list(Topic.CHECKPOINTS, id).getFirst().rlStep().samplerGap())
                .isLessThan(0.05);
    }

    @Test
    void theExportedAdapterTrainsOnInFourBitsAndMerges() throws Exception {
        Path further = finetune("further", "--adapter", adapter, "--4bit");
        Path merged = querysmith.home().resolve("models/merged");

        assertThat(Files.mismatch(
                        adapter.resolve(Checkpoint.ADAPTER_WEIGHTS), further.resolve(Checkpoint.ADAPTER_WEIGHTS)))
                .isNotNegative();
        querysmith
                .run("finetune", "merge", "--adapter-path", further, "--output-path", merged)
                .succeeded();
        assertThat(reply("--model", "merged")).isNotEmpty().isEqualTo(reply("--adapter", further));
    }

    @Test
    void fullTuningOnAFilesImagesGivesAModelThatCanBeAskedInFourBits() throws Exception {
        Files.move(
                finetune("full", "--model", MODEL, "--full"), querysmith.home().resolve("models/full"));

        assertThat(reply("--model", "full", "--4bit")).isNotEmpty();
    }

    private static Path finetune(String name, Object... more) throws Exception {
        String png;
        try (Pdf pdf = Pdf.open(SamplePdfs.small("green"))) {
            png = Base64.getEncoder().encodeToString(pdf.png(1, Pdf.MAX_IMAGE_BYTES));
        }
        String row = """
                {"question": "Which colour?", "messages": [
                  {"role": "user", "content": [{"type": "image_url", "image_url": {"url": "data:image/png;base64,%s"}}]},
                  {"role": "assistant", "content": "green"}]}""".formatted(png);
        Path rows = Files.writeString(folder.resolve("rows.jsonl"), row.replace("\n", ""), UTF_8);
        List<Object> command = new ArrayList<>(List.of("finetune", "sft", "--train-data", rows, "--tune-vision"));
        command.addAll(List.of("--output-dir", folder.resolve(name)));
        command.addAll(List.of(more));
        querysmith.run(command.toArray()).succeeded();
        return folder.resolve(name).resolve("final");
    }

    private static String reply(Object... model) throws Exception {
        List<Object> command =
                new ArrayList<>(List.of("infer", "-i", "Why?", "--no-sample", "--max-tokens", 8, "--json"));
        command.addAll(List.of(model));
        JsonNode printed = querysmith.run(command.toArray()).json();
        return printed.get("reply").asText();
    }

    private static String question(int number) {
        return Character.toString('a' + number).repeat(3) + "?";
    }

    /** One PDF with a page for each colour. */
    private static Path data() throws IOException {
        Path data = Files.createDirectories(folder.resolve("data"));
        Files.write(data.resolve("a.pdf"), SamplePdfs.small(COLOURS.toArray(String[]::new)));
        List<String> questions = new ArrayList<>();
        for (int number = 0; number < 16; number++) {
            int page = number % COLOURS.size();
            Split split = number < 10 ? Split.TRAIN : number < 12 ? Split.DEV : Split.TEST;
            questions.add(Json.write(new Question(
                    "q" + number,
                    question(number),
                    List.of(List.of(COLOURS.get(page))),
                    List.of(new Evidence("a.pdf", page + 1)),
                    split,
                    null,
                    null)));
        }
        Files.write(data.resolve("questions.jsonl"), questions);
        return data;
    }
}
