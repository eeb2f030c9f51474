package io.querysmith.gateway.learn;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.querysmith.contracts.Ids;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.run.Hyperparameters;
import io.querysmith.contracts.run.MaskStrategy;
import io.querysmith.contracts.run.Method;
import io.querysmith.contracts.run.Objective;
import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.run.Sampling;
import io.querysmith.contracts.run.StageResult;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.run.TrainingPlan;
import io.querysmith.contracts.run.WeightScheme;
import io.querysmith.contracts.spec.LearnSpec;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.gateway.run.RunState;
import io.querysmith.gateway.run.Tasks;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Says who tries which training questions in a run's next round. No other batch shows a policy any evidence. */
final class TeachingBatches {
    private final String runId;
    private final LearnSpec spec;
    private final Recipe recipe;
    private final Learning learning;
    private final RunSystems systems;
    private final TrainingPool pool;
    private final String startModel;

    /** The one with which the recipe's present stage began. */
    private final String reference;

    /** The one that samples, and is then trained. */
    private final String model;

    TeachingBatches(String runId, LearnSpec spec, RunState state, RunSystems systems, TrainingPool pool) {
        this.runId = runId;
        this.spec = spec;
        this.recipe = spec.recipe();
        this.learning = Learning.of(state);
        this.systems = systems;
        this.pool = pool;
        startModel = state.results().model();
        List<StageResult> kept = StageResult.kept(learning.finished());
        reference = kept.isEmpty() ? startModel : requireNonNull(kept.getLast().checkpoint());
        Checkpoint latest = learning.current().latest();
        model = latest == null ? reference : latest.id();
    }

    /** Empty if the stage is about synthetic questions, and no page needs any. Collecting gets half of the time. */
    List<QuestionTask> next(Instant now, Optional<Instant> endOfTraining) {
        Instant end = endOfTraining.orElse(null);
        Instant halfway =
                end == null ? null : now.plus(Duration.between(now, end).dividedBy(2));
        return switch (recipe.stage(learning.finished().size()).getValue()) {
            case Method.Sft sft -> imitating(sft, halfway, end);
            case Method.Dpo dpo -> {
                TrainingPlan plan = plan(
                        recipe.training().with(dpo.epochs(), dpo.learningRate()), new Objective.Dpo(dpo.beta()), end);
                Contender sampled =
                        sampled(pool.draw(dpo.questions(), 0, drawSeed()), dpo.samples(), systems.collecting());
                yield tasks(new Purpose.Dpo(plan, recipe.reward()), halfway, List.of(sampled));
            }
            case Method.Rl rl -> reinforcing(rl);
        };
    }

    private List<QuestionTask> imitating(Method.Sft method, @Nullable Instant halfway, @Nullable Instant end) {
        if (method.syntheticShare() > 0 && pool.synthetic().isEmpty()) {
            return List.of();
        }
        List<Question> questions = pool.draw(method.questions(), method.syntheticShare(), drawSeed());
        int samples = requireNonNullElse(method.samples(), recipe.collect().samples());
        Hyperparameters training = recipe.training().with(method.epochs(), method.learningRate());
        return tasks(
                new Purpose.Sft(plan(training, new Objective.Sft(MaskStrategy.ASSISTANT, WeightScheme.NONE), end)),
                halfway,
                List.of(
                        hindsight(questions, 1),
                        new Contender(
                                Systems.QUESTION,
                                questions,
                                method.mustBeatQuestion() ? 1 : 0,
                                question -> systems.unaided(pool.enrichments().get(question.id()))),
                        sampled(questions, samples, systems.collecting())));
    }

    /** Samples are drawn from the whole distribution, since that is the policy that is trained. */
    private List<QuestionTask> reinforcing(Method.Rl method) {
        StageRun stage = learning.current();
        List<Question> questions = pool.draw(stage.questionsToDraw(method), 0, drawSeed());
        var purpose = new Purpose.Reinforce(
                model,
                reference,
                stage.done() + 1,
                spec.seed(),
                recipe.training().with(null, method.learningRate()),
                method,
                recipe.reward(),
                null);
        return tasks(
                purpose,
                null,
                List.of(
                        sampled(
                                questions,
                                method.samples(),
                                new Sampling(method.temperature(), 1, 1, recipe.maxTokens())),
                        hindsight(questions, method.sft() > 0 ? 1 : 0)));
    }

    private Contender sampled(List<Question> questions, int samples, Sampling sampling) {
        return new Contender(
                model.equals(startModel) ? Systems.UNTRAINED : Systems.SAMPLED,
                questions,
                samples,
                question -> systems.learner(model, sampling, pool.enrichments().get(question.id())));
    }

    private Contender hindsight(List<Question> questions, int samples) {
        Policy.OfModel pupil = systems.policy(model, systems.collecting());
        return new Contender(
                Systems.HINDSIGHT, questions, samples, question -> systems.onPlainIndex(hindsight(pupil, question)));
    }

    /** The first turn holds no image, so a pupil that is shown images is taught the turn after it too. */
    private static Policy hindsight(Policy.OfModel pupil, Question question) {
        boolean answers = pupil instanceof Policy.Agent agent
                && agent.documents() != null
                && agent.limits().maxTurns() > 1
                && !question.answers().isEmpty();
        return new Policy.Hindsight(
                pupil,
                question.evidencePages().getFirst(),
                answers ? question.answers().getFirst() : null);
    }

    private TrainingPlan plan(Hyperparameters training, Objective objective, @Nullable Instant end) {
        return new TrainingPlan(model, spec.seed(), training, objective, null, null, null, end);
    }

    private long drawSeed() {
        return Ids.seed(spec.seed(), learning.round());
    }

    private List<QuestionTask> tasks(Purpose purpose, @Nullable Instant deadline, List<Contender> contenders) {
        return Contender.tasks(
                contenders,
                size -> Tasks.of(runId, size, pool.labels(), purpose, spec.seed(), learning.round(), deadline));
    }
}
