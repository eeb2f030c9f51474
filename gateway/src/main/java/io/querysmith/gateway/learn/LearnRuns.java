package io.querysmith.gateway.learn;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.report.RunFiles;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.run.Stage;
import io.querysmith.contracts.spec.LearnSpec;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.gateway.question.QuestionSetRow;
import io.querysmith.gateway.question.QuestionSets;
import io.querysmith.gateway.question.TrainedQuestions;
import io.querysmith.gateway.run.RunKind;
import io.querysmith.gateway.run.RunRow;
import io.querysmith.gateway.run.RunRules;
import io.querysmith.gateway.run.RunState;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.store.job.JobHandler;
import io.querysmith.store.outbox.Outbox;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The main job: batches that teach and check, then one on the dev split and one on the test split. */
@ApplicationScoped
class LearnRuns implements RunKind<LearnSpec> {
    private final QuestionSets questionSets;
    private final TrainedQuestions trainedQuestions;
    private final Briefs briefs;
    private final EntityManager database;
    private final BlobStore blobs;
    private final Outbox outbox;

    /** By run, since RL needs its pool every few seconds. */
    private final Cache<String, TrainingPool> pools = Caffeine.newBuilder()
            .maximumSize(4)
            .expireAfterAccess(Duration.ofMinutes(10))
            .build();

    LearnRuns(
            QuestionSets questionSets,
            TrainedQuestions trainedQuestions,
            Briefs briefs,
            EntityManager database,
            BlobStore blobs,
            Outbox outbox) {
        this.questionSets = questionSets;
        this.trainedQuestions = trainedQuestions;
        this.briefs = briefs;
        this.database = database;
        this.blobs = blobs;
        this.outbox = outbox;
    }

    @Override
    public Class<LearnSpec> spec() {
        return LearnSpec.class;
    }

    @Override
    public RunRules rules(RunRow run, LearnSpec spec) {
        Supplier<Checkpoint> inherited = () -> requireNonNull(
                database.find(RunRow.class, spec.from()).state().results().checkpoint());
        var budget = new Budget(
                spec.recipe(),
                startOf(run),
                () -> questionSets.require(spec.questionSet()).view());
        return new LearnRules(spec, run.state(), budget, inherited, Instant.now());
    }

    @Override
    public JobHandler.Completion start(String runId, LearnSpec spec, RunState state) {
        // Training needs no batch: dataset-service has sent the samples.
        if (state.stage() == Stage.TRAIN) {
            return () -> {};
        }
        QuestionSetRow set = QuarkusTransaction.requiringNew().call(() -> questionSets.require(spec.questionSet()));
        List<RunEvent.Detail> news = new ArrayList<>();
        if (state.round() == 0
                && state.results().checkpoint() == null
                && Learning.of(state).current().done() == 0) {
            news.addAll(begin(runId, spec, state, set));
        }
        List<QuestionTask> tasks = tasks(runId, spec, state, set);
        if (tasks.isEmpty()) {
            news.add(new RunEvent.NothingToLearn(state.round(), "Every page has enough training questions.", null));
        }
        return () -> {
            news.forEach(detail -> outbox.report(runId, detail));
            outbox.add(Topic.QUESTIONS, tasks);
        };
    }

    /** The best checkpoint is there as soon as there is one, and the report once the run has been measured. */
    @Override
    public Map<String, String> files(String runId, RunState state) {
        Map<String, String> files = ReportedFiles.exist(state) ? ReportedFiles.of(runId) : new LinkedHashMap<>();
        Encoding encoding = Learning.of(state).encoding();
        for (Checkpoint checkpoint : Stream.of(
                        state.results().checkpoint(), encoding == null ? null : encoding.checkpoint())
                .filter(Objects::nonNull)
                .toList()) {
            String folder = RunFiles.folderOf(checkpoint.kind());
            Stream.concat(checkpoint.files().stream(), Stream.of(Checkpoint.TRAINED_QUESTIONS))
                    .forEach(name -> files.put(folder + name, Checkpoint.blobKey(checkpoint.id(), name)));
        }
        return files;
    }

    /** Refuses what can be refused before any work, and returns what there is to say then. */
    private List<RunEvent.Detail> begin(String runId, LearnSpec spec, RunState state, QuestionSetRow set) {
        String model = state.results().model();
        List<Question> heldOut = Stream.of(Split.DEV, Split.TEST)
                .flatMap(split -> read(set, split).stream())
                .toList();
        String models = spec.encoderToLoad() == null ? model : model + " or " + spec.encoderToLoad();
        trainedQuestions.refuseAny(runId, models, heldOut, "Mark those as 'train', or start from its base model.");
        Recipe recipe = spec.recipe();
        List<RunEvent.Detail> news = new ArrayList<>(List.of(new RunEvent.TrainingPlanned(model, recipe.training())));
        Omissions.of(recipe).forEach(text -> news.add(new RunEvent.Log(RunEvent.Level.INFO, text)));
        return news;
    }

    private List<QuestionTask> tasks(String runId, LearnSpec spec, RunState state, QuestionSetRow set) {
        var systems = new RunSystems(spec.recipe(), state, set);
        Learning learning = Learning.of(state);
        Function<Split, MeasuringBatches> on =
                split -> new MeasuringBatches(runId, spec, learning, systems, set.blob(split), read(set, split));
        return switch (state.stage()) {
            case EMBED -> on.apply(Split.DEV).embed();
            case BLEND -> on.apply(Split.DEV).blend();
            case TUNE -> on.apply(Split.DEV).tune();
            case CHECK -> on.apply(Split.DEV).check();
            case CHOOSE -> on.apply(Split.DEV).choose();
            case TEST -> on.apply(Split.TEST).test(briefs.store(runId, spec, state, set));
            default -> {
                Instant startedAt =
                        QuarkusTransaction.requiringNew().call(() -> startOf(database.find(RunRow.class, runId)));

                var budget = new Budget(spec.recipe(), startedAt, set::view);
                if (learning.isEncoding()) {
                    yield new EncoderBatch(
                                    runId,
                                    spec,
                                    learning,
                                    systems,
                                    set.corpus().view().pages())
                            .tasks(set.blob(Split.TRAIN), read(set, Split.TRAIN), budget.endOfEncoding());
                }
                TrainingPool pool = pools.get(runId, _ -> TrainingPool.of(runId, spec, set, blobs));
                yield new TeachingBatches(runId, spec, state, systems, pool)
                        .next(Instant.now(), budget.endOfLearning(learning));
            }
        };
    }

    private List<Question> read(QuestionSetRow set, Split split) {
        return blobs.readJsonLines(set.blob(split), Question.class);
    }

    private static Instant startOf(RunRow run) {
        return Instant.ofEpochSecond(run.createdAtSeconds());
    }
}
