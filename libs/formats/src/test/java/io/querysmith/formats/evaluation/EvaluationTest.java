package io.querysmith.formats.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.querysmith.contracts.data.Evidence;
import io.querysmith.contracts.json.Json;
import io.querysmith.formats.drag.AnswerReader;
import io.querysmith.formats.drag.DragTrajectory;
import io.querysmith.formats.drag.TrajectoryReader;
import io.querysmith.formats.text.Fields;
import io.querysmith.formats.text.Location;
import io.querysmith.formats.text.Value;
import io.querysmith.metrics.answer.Anls;
import io.querysmith.metrics.interval.Interval;
import io.querysmith.testdata.Golden;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EvaluationTest {
    @TempDir
    Path folder;

    static List<JsonNode> anlsCases() {
        return Golden.read("metrics/anls.jsonl");
    }

    static List<JsonNode> citationCases() {
        return Golden.read("metrics/citation_f1.jsonl");
    }

    static List<JsonNode> summaryCases() {
        return Golden.read("metrics/summary.jsonl");
    }

    @ParameterizedTest
    @MethodSource("anlsCases")
    void anAnswerScoresAsInMadqa(JsonNode golden) {
        Fields fields = fields(golden);
        List<String> answer =
                fields.optional("prediction").map(AnswerReader::answer).orElse(List.of());
        List<List<String>> gold = fields.required("gold").items().stream()
                .map(AnswerReader::answer)
                .toList();

        assertThat(Anls.score(answer, gold)).isCloseTo(golden.get("expected").asDouble(), within(1e-9));
    }

    @ParameterizedTest
    @MethodSource("citationCases")
    void citationsScoreAsInDrag(JsonNode golden) {
        // The question reader refuses evidence without a page, so the gold side is taken as it stands.
        List<Evidence> evidence = golden.get("gold")
                .valueStream()
                .filter(page -> page.has("document"))
                .map(page -> new Evidence(
                        page.get("document").asText(), page.get("page").asInt(-1)))
                .toList();

        CitationScores scores = CitationScores.of(
                fields(golden)
                        .optional("predicted")
                        .map(AnswerReader::citations)
                        .orElse(List.of()),
                evidence);

        Golden.assertSame(
                Golden.json(scores.pages()), golden.withObject("/expected/page").without("support"));
        Golden.assertSame(
                Golden.json(scores.documents()),
                golden.withObject("/expected/document").without("support"));
    }

    @ParameterizedTest
    @MethodSource("summaryCases")
    void rowsAndTheirSummaryAreDrags(JsonNode golden) {
        List<EvaluationRow> rows = rows(golden);

        for (int i = 0; i < rows.size(); i++) {
            JsonNode expected = golden.at("/expected/per_question").get(i);
            Golden.assertSame(
                    Golden.json(rows.get(i))
                            .retain(expected.propertyStream()
                                    .map(Map.Entry::getKey)
                                    .toList()),
                    expected);
        }
        Golden.assertSame(
                Golden.json(EvaluationSummary.of("m", rows)).without(List.of("model", "errors", "all_questions")),
                golden.at("/expected/summary"));
    }

    @Test
    void ourMeansCountAMissAsZeroAndAnyEvidencePageAsAHit() {
        EvaluationSummary summary =
                EvaluationSummary.of("m", rows(summaryCases().getFirst()));

        Interval mrr = summary.allQuestions().get("first_search_mrr");
        assertThat(mrr.mean()).isCloseTo(summary.drag().get("first_search_mrr").doubleValue() * 4 / 12, within(1e-9));
        assertThat(mrr.mean()).isStrictlyBetween(mrr.low(), mrr.high());
        assertThat(summary.allQuestions().get("any_evidence_mrr").mean())
                .isCloseTo(mrr.mean() + 1.0 / 12, within(1e-9));
    }

    @Test
    void aResultFileAndItsSummaryFileReadAlike() throws IOException {
        List<EvaluationRow> rows = rows(summaryCases().getFirst());
        Path results = Files.write(
                folder.resolve("a.jsonl"), rows.stream().map(Json::write).toList());
        EvaluationSummary summary = EvaluationSummary.of("a.jsonl", rows);
        Files.writeString(
                EvaluationSummary.fileBeside(results), Golden.json(summary).toPrettyString());

        Golden.assertSame(Golden.json(EvaluationFile.read(results).summary()), Golden.json(summary));
        Golden.assertSame(
                Golden.json(
                        EvaluationFile.read(folder.resolve("a_summary.json")).summary()),
                Golden.json(summary));
    }

    @Test
    void aDifferenceIsPairedByIdOverTheQuestionsInCommon() throws IOException {
        List<EvaluationRow> rows = rows(summaryCases().getFirst());
        Path all = Files.write(
                folder.resolve("all.jsonl"), rows.stream().map(Json::write).toList());
        Path some = Files.write(
                folder.resolve("some.jsonl"),
                rows.reversed().stream().limit(7).map(Json::write).toList());

        EvaluationFile.Difference difference = EvaluationFile.read(some).minus(EvaluationFile.read(all));

        assertThat(difference.questions()).isEqualTo(7);
        assertThat(difference.measures().values()).containsOnly(new Interval(0, 0, 0));
    }

    private static Fields fields(JsonNode json) {
        return new Value("case", json, new Location("golden", 1)).fields();
    }

    private static List<EvaluationRow> rows(JsonNode golden) {
        return golden.get("questions")
                .valueStream()
                .map(EvaluationTest::trajectory)
                .map(EvaluationRow::of)
                .toList();
    }

    private static DragTrajectory trajectory(JsonNode run) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        json.set("question_id", run.get("id"));
        json.set("question", run.get("question"));
        json.set("ground_truth", run);
        json.set("final_answer", run.get("answer"));
        json.set("final_citations", run.get("citations"));
        json.set("total_iterations", run.get("iterations"));
        ArrayNode iterations = json.putArray("iterations");
        run.get("search_history")
                .forEach(search -> iterations.add(search.<ObjectNode>deepCopy()
                        .put("action", "search")
                        .put("step", search.get("iteration").asInt())));
        return TrajectoryReader.trajectory(fields(json));
    }
}
