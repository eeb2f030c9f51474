package io.querysmith.dataset;

import static org.assertj.core.api.Assertions.assertThat;

import io.querysmith.contracts.chat.Prompt;
import io.querysmith.contracts.data.PageRef;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.run.Answer;
import io.querysmith.contracts.run.Batch;
import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.PolicyKind;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.run.Reply;
import io.querysmith.contracts.run.Step;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.ScoredTrajectory;
import io.querysmith.contracts.topic.TrainingSample;
import io.querysmith.contracts.topic.Trajectory;
import io.querysmith.testdata.SampleRecords;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LessonTest {
    private static final Policy AGENT = new Policy.Agent(
            PolicyKind.TOOLS, "m", null, null, Recipe.named("quick").agent().limits(), null);

    private final Batch batch = SampleRecords.batch(9, SampleRecords.SFT);

    @Test
    void theTurnsUpToTheBestSearchAreLearntInTheirOwnContextButNotFlawedOrLaterOnes() {
        assertThat(taught(trajectory(0, 1.0, "miss", "flawed", "hit", "miss", "answer")))
                .containsExactly("context 1: miss", "context 3: hit", "context 5: answer");
    }

    @Test
    void aWrongAnswerIsNeverATarget() {
        assertThat(taught(trajectory(0, 0.4, "hit", "answer"))).containsExactly("context 1: hit");
    }

    @Test
    void norIsARightOneWhosePageWasTooFarDownToBeShown() {
        assertThat(taught(trajectory(0, 1.0, "deep hit", "answer"))).containsExactly("context 1: deep hit");
    }

    @Test
    void aTrajectoryThatMissedIsNotImitatedWhateverItAnswered() {
        assertThat(Lesson.of(trajectory(0, 1.0, "miss", "answer"))).isEmpty();
    }

    @Test
    void wastedSearchesAreNoMerit() {
        assertThat(taught(trajectory(0, 0, "miss", "miss", "hit"), trajectory(1, 0, "hit")))
                .containsExactly("context 1: hit");
    }

    @Test
    void anAgentsOwnQueryWinsATieWithHindsight() {
        Question question = SampleRecords.question("q", "q", Split.TRAIN);
        var hindsight = SampleRecords.task(
                batch,
                question,
                Systems.HINDSIGHT,
                0,
                new Policy.Hindsight((Policy.OfModel) AGENT, new PageRef("gold", 1)));

        assertThat(taught(SampleRecords.scored(hindsight, "hindsight", 1), trajectory(1, 0, "hit")))
                .containsExactly("context 1: hit");
    }

    @Test
    void theSummaryCountsQuestionsAndNotTurns() {
        ScoredTrajectory twoTurns = trajectory(0, 1.0, "hit", "answer");
        QuestionTask task = twoTurns.task();
        var ofHindsight = new QuestionTask(
                task.id(),
                batch,
                task.questionId(),
                task.question(),
                Systems.HINDSIGHT,
                0,
                task.policy(),
                task.index(),
                0);
        List<TrainingSample> samples = BestQueries.of(batch, Stream.of(twoTurns)).samples().stream()
                .map(sample ->
                        TrainingSample.collected(batch, sample.position(), ofHindsight, sample.reply(), 1, null, 1))
                .toList();

        assertThat(samples).hasSize(2);
        assertThat(new BestQueries(samples, 1).summary()).endsWith("1 from hindsight, 0 from the model.");
    }

    private List<String> taught(ScoredTrajectory... tries) {
        return BestQueries.of(batch, Stream.of(tries)).samples().stream()
                .map(sample -> ((Prompt.Text) sample.reply().prompt()).text() + ": "
                        + sample.reply().message().text())
                .toList();
    }

    private ScoredTrajectory trajectory(int sample, double anls, String... turns) {
        QuestionTask task = SampleRecords.task(
                batch, SampleRecords.question("q", "q", Split.TRAIN), Systems.UNTRAINED, sample, AGENT);
        List<Step> steps = new ArrayList<>();
        List<ScoredTrajectory.StepScore> scores = new ArrayList<>();
        for (String turn : turns) {
            int number = steps.size() + 1;
            Answer answer = turn.equals("answer") ? new Answer(List.of("a"), List.of()) : null;
            steps.add(new Step(
                    number,
                    answer == null ? Step.Action.SEARCH : Step.Action.ANSWER,
                    Reply.ofText("context " + number, turn, null),
                    null,
                    null,
                    answer,
                    turn.equals("flawed") ? "flaw" : null,
                    List.of()));
            scores.add(new ScoredTrajectory.StepScore(
                    null, turn.endsWith("hit") ? 1 : 0, turn.equals("hit") ? 1.0 : null));
        }
        double reward = Stream.of(turns).anyMatch(turn -> turn.endsWith("hit")) ? 1 : 0;
        return new ScoredTrajectory(
                task.id(),
                new Trajectory(task.id(), task, Instant.EPOCH, steps, null),
                scores,
                reward,
                new ScoredTrajectory.AnswerScore(anls, 0));
    }
}
