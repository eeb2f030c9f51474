package io.querysmith.scoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.querysmith.contracts.data.Evidence;
import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.run.Answer;
import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.PolicyKind;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.run.Step;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.ScoredTrajectory;
import io.querysmith.contracts.topic.ScoredTrajectory.StepScore;
import io.querysmith.contracts.topic.Trajectory;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.kit.blob.Content;
import io.querysmith.kit.blob.FolderBlobStore;
import io.querysmith.testdata.SampleRecords;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScorerTest {
    private static final QuestionTask TASK = SampleRecords.task("q", SampleRecords.TERMS);
    private static final List<String> HUNDRED_HITS =
            IntStream.rangeClosed(1, 100).mapToObj(rank -> "file" + rank).toList();

    @Test
    void theBestEvidencePageGivesTheRankWhereverItIsListed() {
        StepScore score = score(HUNDRED_HITS, new PageRef("file9", 1), new PageRef("file2", 1))
                .scores()
                .getFirst();

        assertThat(score).isEqualTo(new StepScore(2, 1 - Math.log(2) / Math.log(101), 2.0 / 3));
    }

    @Test
    void aDeepHitEarnsARewardThoughOnlyTenHitsAreKept() {
        ScoredTrajectory scored = score(HUNDRED_HITS, new PageRef("file50", 1));

        assertThat(scored.scores().getFirst()).isEqualTo(new StepScore(50, 1 - Math.log(50) / Math.log(101), null));
        assertThat(scored.trajectory().steps().getFirst().search().hits()).hasSize(10);
    }

    @Test
    void anotherPageOfTheRightDocumentIsAMiss() {
        assertThat(score(HUNDRED_HITS, new PageRef("file1", 2)).scores()).containsExactly(new StepScore(null, 0, null));
    }

    @Test
    void aSearchWithNoHitsIsScoredLikeAnyOther() {
        assertThat(score(List.of(), new PageRef("file1", 1)).reward()).isZero();
    }

    @Test
    void aQuestionWithoutLabelsIsAFaultAndNotAMiss(@TempDir Path folder) {
        BlobStore blobs = new FolderBlobStore(folder);
        blobs.put(
                TASK.batch().labels(),
                Content.ofJsonLines(List.of(SampleRecords.question("other", "other", Split.TRAIN, "a"))));

        assertThatThrownBy(() -> new Labels(blobs).of(TASK)).hasMessageContaining("'q' is not in");
    }

    @Test
    void anAgentsAnswerAndCitationsAreScoredAndNoAnswerScoresNothing() {
        QuestionTask task = SampleRecords.task(
                "q",
                new Policy.Agent(
                        PolicyKind.TOOLS,
                        "m",
                        null,
                        null,
                        Recipe.named("quick").agent().limits(),
                        null));
        var labels = new Question(
                "q",
                "q",
                List.of(List.of("ab")),
                List.of(new Evidence("a", 1), new Evidence("a", 2)),
                Split.TEST,
                null,
                null);
        var answer = new Step(
                1,
                Step.Action.ANSWER,
                null,
                null,
                null,
                new Answer(List.of("ac"), List.of(new PageRef("a", 2))),
                null,
                List.of());

        assertThat(Scorer.score(new Trajectory("t", task, Instant.EPOCH, List.of(answer), null), labels)
                        .answer())
                .isEqualTo(new ScoredTrajectory.AnswerScore(0.5, 2.0 / 3));
        assertThat(Scorer.score(new Trajectory("t", task, Instant.EPOCH, List.of(), "failed"), labels)
                        .answer())
                .isEqualTo(new ScoredTrajectory.AnswerScore(0, 0));
    }

    private static ScoredTrajectory score(List<String> hits, PageRef... evidence) {
        return Scorer.score(
                SampleRecords.trajectory(TASK, " words", hits),
                new Question(
                        "q",
                        "q",
                        List.of(),
                        Arrays.stream(evidence)
                                .map(page -> new Evidence(page.file(), page.pageNumber()))
                                .toList(),
                        Split.TEST,
                        null,
                        null));
    }
}
