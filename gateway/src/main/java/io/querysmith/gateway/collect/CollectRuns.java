package io.querysmith.gateway.collect;

import static java.util.stream.Collectors.toMap;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.run.ModelServer;
import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.Purpose;
import io.querysmith.contracts.run.Sampling;
import io.querysmith.contracts.search.IndexRef;
import io.querysmith.contracts.spec.CollectSpec;
import io.querysmith.contracts.topic.QuestionTask;
import io.querysmith.contracts.topic.Topic;
import io.querysmith.gateway.corpus.Corpora;
import io.querysmith.gateway.question.TrainedQuestions;
import io.querysmith.gateway.run.Results;
import io.querysmith.gateway.run.RunKind;
import io.querysmith.gateway.run.RunState;
import io.querysmith.gateway.run.Tasks;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.store.job.JobHandler;
import io.querysmith.store.outbox.Outbox;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** A run of one batch, whose trajectories go back to the user. */
@ApplicationScoped
class CollectRuns implements RunKind<CollectSpec> {
    private final Corpora corpora;
    private final TrainedQuestions trainedQuestions;
    private final BlobStore blobs;
    private final Outbox outbox;

    CollectRuns(Corpora corpora, TrainedQuestions trainedQuestions, BlobStore blobs, Outbox outbox) {
        this.corpora = corpora;
        this.trainedQuestions = trainedQuestions;
        this.blobs = blobs;
        this.outbox = outbox;
    }

    @Override
    public Class<CollectSpec> spec() {
        return CollectSpec.class;
    }

    @Override
    public JobHandler.Completion start(String runId, CollectSpec spec, RunState state) {
        IndexRef index = QuarkusTransaction.requiringNew()
                .call(() -> corpora.require(spec.corpus()).index(spec.search()));
        Map<String, Question> questions = blobs.readJsonLines(spec.questions(), Question.class).stream()
                .collect(toMap(Question::id, question -> question));
        if (!spec.allowTrained()) {
            trainedQuestions.refuseAny(
                    runId,
                    state.results().model(),
                    List.copyOf(questions.values()),
                    "Choose other questions, or allow it with --allow-trained ('allow_trained').");
        }
        Policy agent = prepared(spec.agent(), state.results());
        Tasks batch = Tasks.of(runId, spec.tries().size(), spec.questions(), new Purpose.Export(), spec.seed());
        List<QuestionTask> tasks = spec.tries().stream()
                .map(one -> batch.task(
                        Objects.requireNonNull(questions.get(one.questionId())),
                        spec.agent().kind().wireName(),
                        one.sample(),
                        agent,
                        index))
                .toList();
        return () -> outbox.add(Topic.QUESTIONS, tasks);
    }

    @Override
    public void ended(CollectSpec spec) {
        Optional.ofNullable(spec.agent().server()).map(ModelServer::keyBlob).ifPresent(blobs::delete);
    }

    private static Policy prepared(Policy.Agent agent, Results results) {
        if (agent.documents() != null && agent.server() == null && !results.seesImages()) {
            throw new InvalidInputException(
                    "'%s' reads only text, and cannot be shown pages as images.".formatted(results.model()));
        }
        Sampling sampling = agent.sampling();
        return new Policy.Agent(
                agent.kind(),
                results.model(),
                agent.server(),
                sampling == null ? null : results.fit(sampling),
                agent.limits(),
                agent.documents());
    }
}
