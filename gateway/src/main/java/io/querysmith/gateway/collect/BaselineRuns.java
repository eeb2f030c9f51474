package io.querysmith.gateway.collect;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.querysmith.contracts.api.Run;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.data.Split;
import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.run.Systems;
import io.querysmith.contracts.search.IndexRef;
import io.querysmith.contracts.search.SearchMode;
import io.querysmith.contracts.spec.BaselineSpec;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.gateway.http.ApiException;
import io.querysmith.gateway.learn.RunSystems;
import io.querysmith.gateway.question.QuestionSetRow;
import io.querysmith.gateway.question.QuestionSets;
import io.querysmith.gateway.run.RunKind;
import io.querysmith.gateway.run.RunState;
import io.querysmith.gateway.run.Tasks;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.store.job.JobHandler;
import io.querysmith.store.outbox.Outbox;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.TreeSet;

/** A run of one batch without a model. */
@ApplicationScoped
class BaselineRuns implements RunKind<BaselineSpec> {

    private final QuestionSets questionSets;
    private final BlobStore blobs;
    private final Outbox outbox;

    BaselineRuns(QuestionSets questionSets, BlobStore blobs, Outbox outbox) {
        this.questionSets = questionSets;
        this.blobs = blobs;
        this.outbox = outbox;
    }

    BaselineSpec specOf(BaselineSpec.Request request) {
        QuestionSetRow set = questionSets.require(request.questionSet());
        String system = requireNonNullElse(request.system(), Systems.QUESTION);
        if (!RunSystems.BASELINES.containsKey(system)) {
            throw ApiException.invalid(
                    "system",
                    "'system' must be one of " + String.join(", ", new TreeSet<>(RunSystems.BASELINES.keySet())) + ".");
        }
        return new BaselineSpec(
                set.corpus().id(),
                set.id(),
                requireNonNullElse(request.split(), Split.TRAIN),
                system,
                requireNonNullElse(request.search(), SearchMode.RANKED).requireWordsAlone());
    }

    @Override
    public Class<BaselineSpec> spec() {
        return BaselineSpec.class;
    }

    @Override
    public JobHandler.Completion start(String runId, BaselineSpec spec, RunState state) {
        QuestionSetRow set = QuarkusTransaction.requiringNew().call(() -> questionSets.require(spec.questionSet()));
        String labels = set.blob(spec.split());
        List<Question> questions = blobs.readJsonLines(labels, Question.class);
        IndexRef index = set.corpus().index(spec.search());
        Policy policy = requireNonNull(RunSystems.BASELINES.get(spec.system()));
        Tasks batch = Tasks.of(runId, questions.size(), labels, new Purpose.Export(), Run.DEFAULT_SEED);
        List<QuestionTask> tasks = questions.stream()
                .map(question -> batch.task(question, spec.system(), 0, policy, index))
                .toList();
        return () -> outbox.add(Topic.QUESTIONS, tasks);
    }
}
