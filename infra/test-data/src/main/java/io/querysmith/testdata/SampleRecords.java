package io.querysmith.testdata;

import io.querysmith.contracts.Ids;
import io.querysmith.contracts.data.Evidence;
import io.querysmith.contracts.data.Page;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.run.Batch;
import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.Sampling;
import io.querysmith.contracts.run.Step;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.run.TrainingPlan;
import io.querysmith.contracts.search.Hit;
import io.querysmith.contracts.search.IndexRef;
import io.querysmith.contracts.search.SearchMode;
import io.querysmith.contracts.search.SearchResult;
import io.querysmith.contracts.search.TermsMode;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.ScoredTrajectory;
import io.querysmith.contracts.topic.Trajectory;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Valid records for tests, which then spell out only what they are about. */
public final class SampleRecords {
    public static final IndexRef INDEX = new IndexRef(SearchMode.RANKED, "corpora/pages", null);
    public static final Policy.Terms TERMS = new Policy.Terms("a-model", TermsMode.EXPAND, Sampling.greedy(12));
    public static final Purpose SFT =
            new Purpose.Sft(new TrainingPlan("a-model", 1, Recipe.named("quick").training()));

    private SampleRecords() {}

    public static Page page(String file, String text) {
        return new Page(file, 1, 1, text);
    }

    /** A question whose evidence is the first page of each of {@code files}. */
    public static Question question(String id, String text, Split split, String... files) {
        return new Question(
                id,
                text,
                List.of(),
                Arrays.stream(files).map(file -> new Evidence(file, 1)).toList(),
                split,
                null,
                null);
    }

    /** A batch of a new run. */
    public static Batch batch(int size, Purpose purpose) {
        return new Batch(Ids.random("batch"), Ids.random("run"), size, "questions/labels", purpose);
    }

    public static QuestionTask task(String question, Policy policy) {
        return task(batch(1, SFT), question(question, question, Split.TRAIN), Systems.UNTRAINED, 0, policy);
    }

    public static QuestionTask task(Batch batch, Question question, String system, int sample, Policy policy) {
        String id = Ids.derive("traj", batch.id(), question.id(), system, sample);
        return new QuestionTask(id, batch, question.id(), question.question(), system, sample, policy, INDEX, 7);
    }

    /** A search that found the first page of each of {@code files}, in that order. */
    public static SearchResult found(String query, List<String> files) {
        return new SearchResult(
                query,
                List.of(),
                files.size(),
                files.stream().map(file -> new Hit(file, 1, 1, 1)).toList());
    }

    /** One search, for the question and {@code words}. */
    public static Trajectory trajectory(QuestionTask task, String words, List<String> files) {
        Step step = Step.searched(Reply.ofText(task.question(), words, null), found(task.question() + words, files));
        return new Trajectory(task.id(), task, Instant.EPOCH, List.of(step), null);
    }

    /** A search with the file {@code gold} at {@code rank}, which is 0 for a miss. Its reward is 1 / rank. */
    public static ScoredTrajectory scored(QuestionTask task, String words, int rank) {
        List<String> files = IntStream.rangeClosed(1, ScoredTrajectory.KEPT_HITS)
                .mapToObj(i -> i == rank ? "gold" : "other" + i)
                .toList();
        var score = rank == 0
                ? new ScoredTrajectory.StepScore(null, 0, null)
                : new ScoredTrajectory.StepScore(rank, 1.0 / rank, rank <= 3 ? (4 - rank) / 3.0 : null);
        return new ScoredTrajectory(task.id(), trajectory(task, words, files), List.of(score), score.reward(), null);
    }
}
