package io.querysmith.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.formats.DataFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** DPO on pairs of real searches, through the real command line, services and model. */
@ExtendWith(SharedPlatform.class)
class PreferenceTuningTest {
    private static final String SAMPLE = "samples/helpdesk";
    private static final int HELD_OUT = 40;
    private static final int TRAINED = 96;

    @TempDir
    Path folder;

    private final CommandLine querysmith;

    record Search(String query, List<PageRef> hits) {}

    record Pair(String prompt, String chosen, String rejected) {}

    record Outcome(List<RunEvent.Validated> validations) {}

    PreferenceTuningTest(CommandLine querysmith) {
        this.querysmith = querysmith;
    }

    @Test
    void dpoRaisesTheHeldOutMarginAndItsAdapterCanBeAsked() throws Exception {
        List<Pair> pairs = onePairForEachQuestion();
        Path validation = write("validation.jsonl", pairs.subList(0, HELD_OUT));
        Path train = write("train.jsonl", pairs.subList(HELD_OUT, HELD_OUT + TRAINED));
        Path out = folder.resolve("dpo");

        String printed = querysmith
                .run(
                        "finetune",
                        "dpo",
                        "--train-data",
                        train,
                        "--val-data",
                        validation,
                        "--output-dir",
                        out,
                        "--epochs",
                        1,
                        "--batch-size",
                        2,
                        "--lr",
                        "5e-4",
                        "--json")
                .succeeded()
                .out();

        List<RunEvent.Validated> validations = Json.read(printed, Outcome.class).validations();
        assertThat(validations.getFirst().preferences().margin()).isZero();
        assertThat(validations.getLast().preferences().margin()).as(printed).isGreaterThan(0.1);
        assertThat(validations.getLast().preferences().accuracy()).as(printed).isGreaterThan(0.6);
        assertThat(Files.readAllLines(out.resolve("final").resolve(Checkpoint.TRAINED_QUESTIONS)))
                .hasSize(TRAINED);
        JsonNode asked = querysmith
                .run(
                        "infer",
                        "--adapter",
                        out.resolve("final"),
                        "-i",
                        "Why?",
                        "--no-sample",
                        "--max-tokens",
                        4,
                        "--json")
                .json();
        assertThat(asked.get("input").asText()).contains("Why?");
        assertThat(asked.get("reply").textValue()).doesNotContain("<|");
    }

    /** Of a question's words, two neighbours that find its page are preferred to two that do not. */
    private List<Pair> onePairForEachQuestion() throws Exception {
        List<Question> questions = new ArrayList<>(
                DataFolder.read(Checkout.ROOT.resolve(SAMPLE), 0).questions().questions());
        var random = new Random(0);
        Collections.shuffle(questions, random);
        Path queries = write(
                "queries.jsonl",
                questions.stream()
                        .flatMap(question -> wordPairs(question).stream())
                        .distinct()
                        .map(query -> Map.of("query", query))
                        .toList());
        Map<String, List<PageRef>> hits = querysmith
                .run("search", SAMPLE, "--queries", queries, "--top-k", 3, "--json")
                .succeeded()
                .out()
                .lines()
                .map(line -> Json.read(line, Search.class))
                .collect(Collectors.toMap(Search::query, Search::hits));
        List<Pair> pairs = new ArrayList<>();
        for (Question question : questions) {
            List<String> tried = new ArrayList<>(wordPairs(question));
            Collections.shuffle(tried, random);
            Map<Boolean, List<String>> byFinding = tried.stream()
                    .collect(Collectors.partitioningBy(
                            query -> !Collections.disjoint(hits.get(query), question.evidencePages())));
            if (byFinding.values().stream().noneMatch(List::isEmpty)) {
                pairs.add(new Pair(
                        "<question>" + question.question() + "</question>",
                        "<search>" + byFinding.get(true).getFirst() + "</search>",
                        "<search>" + byFinding.get(false).getFirst() + "</search>"));
            }
        }
        return pairs;
    }

    private static List<String> wordPairs(Question question) {
        List<String> words = List.of(question.question().split(" +"));
        return IntStream.range(1, words.size())
                .mapToObj(word -> words.get(word - 1) + " " + words.get(word))
                .toList();
    }

    private Path write(String name, List<?> rows) throws IOException {
        return Files.write(folder.resolve(name), rows.stream().map(Json::write).toList());
    }
}
