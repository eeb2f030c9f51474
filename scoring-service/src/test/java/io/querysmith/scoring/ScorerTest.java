package io.querysmith.scoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.ScoredTrajectory;
import io.querysmith.contracts.topic.ScoredTrajectory.StepScore;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.kit.blob.Content;
import io.querysmith.kit.blob.FolderBlobStore;
import io.querysmith.testdata.SampleRecords;
import java.nio.file.Path;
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
        BlobStore blobs = new FolderBlobStore(() -> folder);
        blobs.put(
                TASK.batch().labels(),
                Content.ofJsonLines(List.of(SampleRecords.question("other", "other", Split.TRAIN, "a"))));

        assertThatThrownBy(() -> new Labels(blobs).evidenceFor(TASK)).hasMessageContaining("'q' is not in");
    }

    private static ScoredTrajectory score(List<String> hits, PageRef... evidence) {
        return Scorer.score(SampleRecords.trajectory(TASK, " words", hits), List.of(evidence));
    }
}
