package io.querysmith.gateway.learn;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.querysmith.contracts.api.Corpus;
import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.json.Json;
import io.querysmith.contracts.report.RunFiles;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.run.Recipe;
import io.querysmith.contracts.run.RunBrief;
import io.querysmith.contracts.run.RunStatus;
import io.querysmith.contracts.run.Stage;
import io.querysmith.contracts.spec.LearnSpec;
import io.querysmith.contracts.topic.Checkpoint;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.RunEvent;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.gateway.question.QuestionSetRow;
import io.querysmith.gateway.question.QuestionSets;
import io.querysmith.gateway.question.TrainedQuestions;
import io.querysmith.gateway.run.Results;
import io.querysmith.gateway.run.RunKind;
import io.querysmith.gateway.run.RunState;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.kit.blob.Content;
import io.querysmith.store.job.JobHandler;
import io.querysmith.store.outbox.Outbox;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The main job: a batch to collect training data, then one on the dev split and one on the test split. */
@ApplicationScoped
public class LearnRuns implements RunKind<LearnSpec> {
    private static final List<String> REPORT_FILES =
            List.of(RunFiles.REPORT_JSON, RunFiles.REPORT_HTML, RunFiles.RESULTS, RunFiles.TRAJECTORIES);

    private final QuestionSets questionSets;
    private final TrainedQuestions trainedQuestions;
    private final BlobStore blobs;
    private final Outbox outbox;

    LearnRuns(QuestionSets questionSets, TrainedQuestions trainedQuestions, BlobStore blobs, Outbox outbox) {
        this.questionSets = questionSets;
        this.trainedQuestions = trainedQuestions;
        this.blobs = blobs;
        this.outbox = outbox;
    }

    public LearnSpec specOf(Run.Request request) {
        QuestionSetRow set = questionSets.require(request.questionSet());
        JsonNode given = request.recipe();
        Recipe recipe = given == null || given.isNull() ? Recipe.named(Recipe.DEFAULT_NAME) : Recipe.of(given);
        recipe = recipe.with(request.policy(), request.search());
        // Whether the model can see is known only once it is loaded. All else is refused now.
        PageImagery.documents(recipe, set.corpus(), true);
        return new LearnSpec(
                set.corpus().id(), set.id(), recipe, Objects.requireNonNullElse(request.seed(), Run.DEFAULT_SEED));
    }

    @Override
    public Class<LearnSpec> spec() {
        return LearnSpec.class;
    }

    @Override
    public JobHandler.Completion start(String runId, LearnSpec spec, RunState state) {
        QuestionSetRow set = QuarkusTransaction.requiringNew().call(() -> questionSets.require(spec.questionSet()));
        var batches = new Batches(runId, spec, state.results(), set, split -> read(set, split));
        List<QuestionTask> tasks = switch (state.stage()) {
            case COLLECT -> {
                List<Question> heldOut = Stream.of(Split.DEV, Split.TEST)
                        .flatMap(split -> read(set, split).questions().stream())
                        .toList();
                trainedQuestions.refuseAny(
                        runId,
                        state.results().model(),
                        heldOut,
                        "Mark those as 'train', or start from its base model.");
                yield batches.collect();
            }
            case CHOOSE -> batches.compare(Split.DEV, new Purpose.Choose(spec.seed()));
            case TEST -> batches.compare(Split.TEST, new Purpose.Test(storeBrief(runId, spec, set, state.results())));
            // Training needs no batch: dataset-service has sent the samples.
            default -> List.of();
        };
        return () -> {
            if (state.stage() == Stage.COLLECT) {
                outbox.report(
                        runId,
                        new RunEvent.TrainingPlanned(
                                state.results().model(), spec.recipe().training()));
            }
            outbox.add(Topic.QUESTIONS, tasks);
        };
    }

    /** The checkpoint is there from the end of training, and the report once the run has succeeded. */
    @Override
    public Map<String, String> files(String runId, RunState state) {
        Map<String, String> files = new LinkedHashMap<>();
        if (state.status() == RunStatus.SUCCEEDED) {
            REPORT_FILES.forEach(name -> files.put(name, RunFiles.blobKey(runId, name)));
        }
        Checkpoint checkpoint = state.results().checkpoint();
        if (checkpoint != null) {
            String folder = RunFiles.folderOf(checkpoint.kind());
            Stream.concat(checkpoint.files().stream(), Stream.of(Checkpoint.TRAINED_QUESTIONS))
                    .forEach(name -> files.put(folder + name, Checkpoint.blobKey(checkpoint.id(), name)));
        }
        return files;
    }

    private Batches.Labelled read(QuestionSetRow set, Split split) {
        return new Batches.Labelled(set.blob(split), blobs.readJsonLines(set.blob(split), Question.class));
    }

    private String storeBrief(String runId, LearnSpec spec, QuestionSetRow set, Results results) {
        Corpus corpus = set.corpus().view();
        var brief = new RunBrief(
                corpus.name(),
                corpus.pages(),
                set.view().train(),
                results.model(),
                spec.recipe(),
                spec.seed(),
                Objects.requireNonNull(results.checkpoint()),
                Objects.requireNonNull(results.dev()));
        String key = RunFiles.blobKey(runId, "brief.json");
        blobs.put(key, Content.ofText(Json.write(brief)));
        return key;
    }
}
