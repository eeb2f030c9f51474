package io.querysmith.gateway.learn;

import static java.util.Objects.requireNonNull;

import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.run.Method;
import io.querysmith.contracts.run.RlStep;
import io.querysmith.contracts.run.RunError;
import io.querysmith.contracts.run.RunStatus;
import io.querysmith.contracts.run.Stage;
import io.querysmith.contracts.run.StageResult;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.spec.LearnSpec;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.Evaluation;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.gateway.run.Results;
import io.querysmith.gateway.run.RunRules;
import io.querysmith.gateway.run.RunState;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Takes a run through its recipe: weights are tuned, any encoder learns, each stage learns for as long as its checks improve, and the best
 * checkpoint is compared and tested. One of these makes one move.
 */
final class LearnRules implements RunRules {
    private final LearnSpec spec;
    private final RunState before;
    private final Budget budget;
    private final Supplier<Checkpoint> inherited;
    private final Instant now;
    private final List<RunEvent.Detail> news = new ArrayList<>();
    private final List<StageResult> finished;

    private Stage stage;
    private int round;
    private Results results;
    private Learning.Standing standing;
    private StageRun current;
    private boolean wasHurried;
    private Learning.@Nullable Stop stop;
    private @Nullable Encoding encoding;
    private String obstacle = "No stage of the recipe changed any weight.";

    /** {@code inherited} gives the checkpoint of the run that the spec goes on from. */
    LearnRules(LearnSpec spec, RunState state, Budget budget, Supplier<Checkpoint> inherited, Instant now) {
        this.spec = spec;
        this.before = state;
        this.budget = budget;
        this.inherited = inherited;
        this.now = now;
        Learning learning = Learning.of(state);
        stage = state.stage();
        results = state.results();
        round = learning.round();
        standing = learning.standing();
        current = learning.current();
        finished = new ArrayList<>(learning.finished());
        wasHurried = learning.wasHurried();
        stop = learning.stop();
        encoding = learning.encoding();
    }

    @Override
    public Move after(RunEvent.Detail event) {
        return switch (event) {
            case RunEvent.ModelReady ready -> when(0, () -> prepared(ready), Stage.PREPARE);
            case RunEvent.Finished done
            when done.stage() == Stage.COLLECT -> when(done.round(), () -> stage = Stage.TRAIN, Stage.COLLECT);
            case RunEvent.NothingToLearn nothing ->
                when(nothing.round(), () -> passOver(nothing), Stage.COLLECT, Stage.REINFORCE);
            case RunEvent.Failed(RunError cause) -> new Move(before.ended(RunStatus.FAILED, cause));
            default -> new Move(before);
        };
    }

    /** A checkpoint has a topic of its own, and may overtake the news that collecting is done. */
    @Override
    public Move after(Checkpoint checkpoint) {
        return when(checkpoint.round(), () -> trained(checkpoint), Stage.COLLECT, Stage.TRAIN, Stage.REINFORCE);
    }

    @Override
    public Move after(Evaluation evaluation) {
        Evaluation.Trial trial = evaluation.trial();
        if (trial != null) {
            return when(evaluation.round(), () -> tried(trial), Stage.EMBED, Stage.TUNE, Stage.BLEND, Stage.CHECK);
        }
        if (evaluation.split() == Split.DEV) {
            return when(evaluation.round(), () -> chosen(evaluation), Stage.CHOOSE);
        }
        return before.isRunning() && stage == Stage.TEST ? reported(evaluation.runId()) : new Move(before);
    }

    /** What has been learnt is still measured, unless the run is cancelled a second time. */
    @Override
    public Move cancel() {
        boolean isUnderWay = spec.checksCheckpoints()
                && !learning().isEncoding()
                && (stage == Stage.TRAIN || (stage != Stage.TUNE && current.latest() != null));
        if (stop == Learning.Stop.CANCELLED || (results.checkpoint() == null && !isUnderWay)) {
            return new Move(before.ended(RunStatus.CANCELLED, null));
        }
        return when(round, this::windUp, stage);
    }

    private Move when(int ofRound, Runnable change, Stage... awaitedIn) {
        if (!before.isRunning() || ofRound != round || !List.of(awaitedIn).contains(stage)) {
            return new Move(before);
        }
        change.run();
        if (stage == Stage.CHOOSE && results.checkpoint() == null) {
            return new Move(before.ended(RunStatus.FAILED, new RunError(RunError.Code.INVALID_INPUT, obstacle)));
        }
        return new Move(state(RunStatus.RUNNING), news, nameOfPart());
    }

    private @Nullable String nameOfPart() {
        if (List.of(Stage.EMBED, Stage.TUNE, Stage.BLEND, Stage.CHOOSE, Stage.TEST)
                .contains(stage)) {
            return null;
        }
        if (learning().isEncoding()) {
            return "encoder";
        }
        return spec.checksCheckpoints() ? recipeStage().getKey() : null;
    }

    private void prepared(RunEvent.ModelReady ready) {
        results = results.with(ready);
        current = spec.from() == null ? StageRun.NEW : StageRun.inheriting(inherited.get());
        encoding = spec.recipe()
                .encoding()
                .map(settings -> Encoding.of(settings.encoders(ready.encoders())))
                .orElse(null);
        proceed();
    }

    private void trained(Checkpoint checkpoint) {
        if (encoding != null && checkpoint.kind() == Checkpoint.Kind.ENCODER) {
            encoding = encoding.trained(checkpoint);
            wasHurried |= budget.endOfEncoding().filter(now::isAfter).isPresent();
            proceed();
            return;
        }
        discardLatest();
        current = current.trained(checkpoint);
        RlStep step = checkpoint.rlStep();
        if (step != null) {
            stepped(step);
            return;
        }
        wasHurried |= budget.isOver(learning(), now);
        if (!spec.checksCheckpoints()) {
            results = results.with(checkpoint);
            current = current.checked(null, true);
        }
        proceed();
    }

    private void passOver(RunEvent.NothingToLearn nothing) {
        obstacle = nothing.reason();
        RlStep step = nothing.rlStep();
        if (step != null) {
            stepped(step);
            return;
        }
        inform("The stage '%s' is passed over. %s".formatted(recipeStage().getKey(), obstacle));
        round++;
        endStage();
        proceed();
    }

    private void stepped(RlStep step) {
        Method.Rl method = (Method.Rl) recipeStage().getValue();
        current = current.stepped(step);
        news.add(new RunEvent.Reinforced(recipeStage().getKey(), step));
        news.add(new RunEvent.Progress(Stage.REINFORCE, step.step(), method.steps(), RunEvent.Unit.STEPS, round));
        Collapse.warnings(current).forEach(warning -> news.add(new RunEvent.Log(RunEvent.Level.WARNING, warning)));
        round++;
        boolean isDue = step.step() % method.checkEvery() == 0 || step.step() == method.steps();
        if (isDue && current.isChecked()) {
            // No weight has changed since the last check, and so neither has the score.
            current = current.checked(null, false);
        }
        if (isDue || budget.isSpent(learning(), now)) {
            proceed();
        }
    }

    private void tried(Evaluation.Trial trial) {
        round++;
        if (encoding != null && (stage == Stage.EMBED || stage == Stage.BLEND)) {
            encoding.remarkOn(trial).ifPresent(this::inform);
            encoding = encoding.after(trial, spec.recipe().encoding().orElseThrow(), now);
        } else if (stage == Stage.TUNE) {
            standing = new Learning.Standing(trial.weights(), null, 0, 0);
            inform(String.format(
                    Locale.ROOT,
                    "With no model, the best weights score %.3f on the dev split: %s.",
                    trial.mrrAt10(),
                    requireNonNull(trial.weights()).summary()));
        } else {
            boolean isBest = standing.isBeatenBy(trial);
            news.add(new RunEvent.Checked(
                    recipeStage().getKey(), current.done(), spec.recipe().checkedSystem(), trial.mrrAt10(), isBest));
            results = isBest ? results.with(requireNonNull(current.latest())) : results;
            standing =
                    standing.after(trial, Duration.between(Learning.of(before).since(), now));
            current = current.done() == 0 ? StageRun.NEW : current.checked(trial.mrrAt10(), isBest);
        }
        proceed();
    }

    /** Sets the stage to whatever is due next. */
    private void proceed() {
        Optional<Stage> first = beforeTheWriter();
        if (first.isPresent()) {
            stage = first.get();
        } else {
            proceedWithTheWriter();
        }
    }

    /** The pages' vectors come first of all, since search-service reports its progress as of round 0. */
    private Optional<Stage> beforeTheWriter() {
        Optional<Stage> ofEncoder = Optional.ofNullable(encoding).flatMap(Encoding::due);
        boolean isTuningDue = spec.recipe().weighing().isPresent() && standing.weights() == null;
        return isTuningDue && !ofEncoder.equals(Optional.of(Stage.EMBED)) ? Optional.of(Stage.TUNE) : ofEncoder;
    }

    private void proceedWithTheWriter() {
        if (!current.isChecked()) {
            stage = Stage.CHECK;
            return;
        }
        if (hasStagesLeft() && current.isOver(recipeStage().getValue())) {
            endStage();
        }
        if (stop == null && hasStagesLeft() && results.checkpoint() != null && budget.isSpent(learning(), now)) {
            stop = Learning.Stop.BUDGET;
            inform("The rest of the budget is needed for measuring, so learning ends here.");
        }
        if (stop == null && hasStagesLeft()) {
            stage = recipeStage().getValue() instanceof Method.Rl ? Stage.REINFORCE : Stage.COLLECT;
        } else {
            choose();
        }
    }

    private void windUp() {
        stop = Learning.Stop.CANCELLED;
        boolean hasBest = results.checkpoint() != null;
        boolean abandons = hasBest ? stage != Stage.CHOOSE && stage != Stage.TEST : stage == Stage.REINFORCE;
        news.add(new RunEvent.StopRequested(abandons ? round++ : null));
        inform(
                "The run is cancelled. It will measure its best checkpoint and report. Cancel it again to end it at once.");
        if (abandons && hasBest) {
            choose();
        } else if (abandons) {
            stage = Stage.CHECK;
        }
    }

    private void choose() {
        if (current.done() > 0) {
            endStage();
        }
        boolean isBlendDue = encoding != null
                && encoding.phase() == Encoding.Phase.WRITER
                && spec.recipe().systems().contains(Systems.HYBRID_TRAINED);
        stage = isBlendDue && results.checkpoint() != null && stop != Learning.Stop.CANCELLED
                ? Stage.BLEND
                : Stage.CHOOSE;
    }

    private void chosen(Evaluation dev) {
        results = results.with(dev);
        stage = Stage.TEST;
    }

    private Move reported(String runId) {
        results = results.with(ReportedFiles.of(runId));
        return new Move(state(stop == Learning.Stop.CANCELLED ? RunStatus.CANCELLED : RunStatus.SUCCEEDED));
    }

    private void endStage() {
        discardLatest();
        finished.add(current.result(recipeStage().getKey()));
        current = StageRun.NEW;
    }

    /** One that has been the best stays, since users have seen its name. So does one that a cancelled batch may still need. */
    private void discardLatest() {
        Checkpoint latest = current.latest();
        if (latest != null && !latest.id().equals(current.kept()) && stop != Learning.Stop.CANCELLED) {
            news.add(new RunEvent.DiscardRequested(latest.id()));
        }
    }

    private boolean hasStagesLeft() {
        return finished.size() < spec.recipe().stages().size();
    }

    private Map.Entry<String, Method> recipeStage() {
        return spec.recipe().stage(finished.size());
    }

    private void inform(String message) {
        news.add(new RunEvent.Log(RunEvent.Level.INFO, message));
    }

    private Learning learning() {
        Learning earlier = Learning.of(before);
        Instant since = stage == before.stage() && round == earlier.round() ? earlier.since() : now;
        return new Learning(round, since, standing, current, List.copyOf(finished), wasHurried, stop, encoding);
    }

    private RunState state(RunStatus status) {
        return new RunState(status, before.stages(), stage, results, null, learning());
    }
}
