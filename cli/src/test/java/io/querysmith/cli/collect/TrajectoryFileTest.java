package io.querysmith.cli.collect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.spec.CollectSpec;
import io.querysmith.testdata.SampleRecords;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrajectoryFileTest {
    private static final String FINISHED =
            "{\"id\": \"traj_a\", \"question_id\": \"a\", \"model\": \"m\", \"own_field\": 1}\n";

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    @Test
    void resumingKeepsFinishedLinesAsTheyAreAndDropsErrorsToRetryAndATornEnd() throws IOException {
        String otherError = "{\"question_id\": \"not wanted\", \"error\": \"x\"}\n";
        byte[] bytes = (FINISHED + FINISHED + "{\"question_id\": \"b\", \"error\": \"x\"}\n" + otherError
                        + "{\"question_id\": \"c\", \"question\": \"é")
                .getBytes(UTF_8);

        TrajectoryFile file = resume(Arrays.copyOf(bytes, bytes.length - 1));
        file.start();

        assertThat(file.done()).extracting(CollectSpec.Try::questionId).containsExactlyInAnyOrder("a", "not wanted");
        assertThat(folder.resolve("out.jsonl")).content(UTF_8).isEqualTo(FINISHED + otherError);
        assertThat(warnings).singleElement().asString().contains("half a line");
    }

    @Test
    void aWholeLastLineNeedsNoNewline() throws IOException {
        assertThat(resume(FINISHED.strip().getBytes(UTF_8)).done()).hasSize(1);
        assertThat(warnings).isEmpty();
    }

    @Test
    void aBrokenLineInTheMiddleIsNamedAndNothingIsChanged() {
        assertThatThrownBy(() -> resume((FINISHED + "{broken\n" + FINISHED).getBytes(UTF_8)))
                .hasMessageContaining("line 2");
        assertThat(folder.resolve("out.jsonl")).content(UTF_8).contains("{broken");
    }

    @Test
    void trajectoriesOfAnotherModelOrOtherSettingsAreNotMixedIn() throws IOException {
        TrajectoryFile drags = resume(FINISHED.getBytes(UTF_8));
        drags.requireMadeWith("any", "m", List.of());
        TrajectoryFile ours =
                resume("{\"question_id\": \"a\", \"model\": \"m\", \"settings\": \"old\"}".getBytes(UTF_8));

        assertThatThrownBy(() -> drags.requireMadeWith("any", "other", List.of()))
                .hasMessageContaining("another model");
        assertThatThrownBy(() -> ours.requireMadeWith("new", "m", List.of())).hasMessageContaining("other settings");
    }

    @Test
    void norAreThoseOfAnotherDataSetWithTheSameIds() throws IOException {
        TrajectoryFile file = resume("{\"question_id\": \"a\", \"question\": \"Who?\"}".getBytes(UTF_8));

        assertThatThrownBy(() ->
                        file.requireMadeWith("any", "m", List.of(SampleRecords.question("a", "When?", Split.TRAIN))))
                .hasMessageContaining("another question");
    }

    private TrajectoryFile resume(byte[] content) throws IOException {
        Set<CollectSpec.Try> wanted =
                Stream.of("a", "b", "c").map(id -> new CollectSpec.Try(id, 0)).collect(toSet());
        return TrajectoryFile.resuming(Files.write(folder.resolve("out.jsonl"), content), wanted, warnings::add);
    }
}
