package io.querysmith.cli.drag;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.querysmith.testdata.Golden;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComparisonTest {
    @TempDir
    Path folder;

    @Test
    void dragsResultFilesArePairedAndItsSummariesShownBesideThem() throws IOException {
        Path summary = Files.writeString(
                folder.resolve("old_summary.json"), "{\n\"model\": \"old\",\n\"success_rate\": 0.68\n}");

        Comparison comparison = Comparison.of(List.of(summary, results("base.jsonl", 2), results("tuned.jsonl", 1)));

        assertThat(comparison.asText())
                .containsPattern("Success rate +68.0% +100.0% +100.0%")
                .containsPattern("First-search MRR +- +0.5000 +1.0000")
                .containsPattern("tuned.jsonl less .*base.jsonl, paired over 5 questions")
                .containsPattern("First-search MRR +\\+0.5000 +\\[0.5000, 0.5000]\n")
                .doesNotContain("Any-evidence");
        assertThat(Golden.json(comparison)
                        .at("/files/2/difference/measures/hit_at_1/mean")
                        .asDouble())
                .isEqualTo(1);
    }

    @Test
    void aFileOfAnotherKindIsRefused() throws IOException {
        Path answers =
                Files.writeString(folder.resolve("answers.jsonl"), "{\"question\": \"Who?\", \"answer\": \"Ada\"}");

        assertThatThrownBy(() -> Comparison.of(List.of(answers)))
                .hasMessageContaining("line 1: this is neither a result nor a summary");
    }

    private Path results(String name, int rank) throws IOException {
        return Files.write(
                folder.resolve(name),
                IntStream.range(0, 5).mapToObj(id -> """
                {"id": %s, "iterations": 2, "iterations_to_success": 1, "first_hit_rank": %2$s, "best_rank": %2$s, \
                "anls_score": 1, "page_f1": 0, "page_precision": 0, "page_recall": 0, "doc_f1": 0, "doc_precision": 0, \
                "doc_recall": 0}""".formatted(id, rank)).toList());
    }
}
