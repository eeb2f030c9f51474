package io.querysmith.gateway.collect;

import io.querysmith.contracts.Ids;
import io.querysmith.contracts.InvalidInputException;
import io.querysmith.contracts.api.ApiKey;
import io.querysmith.contracts.api.CollectRequest;
import io.querysmith.contracts.data.Question;
import io.querysmith.contracts.run.ModelServer;
import io.querysmith.contracts.run.Policy;
import io.querysmith.contracts.run.PolicyKind;
import io.querysmith.contracts.spec.CollectSpec;
import io.querysmith.gateway.GatewayConfig;
import io.querysmith.gateway.checkpoint.Checkpoints;
import io.querysmith.gateway.corpus.Corpora;
import io.querysmith.gateway.corpus.CorpusRow;
import io.querysmith.kit.blob.BlobStore;
import io.querysmith.kit.blob.Content;
import jakarta.enterprise.context.ApplicationScoped;
import java.net.URI;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks a request for trajectories, and stores its questions and its server's key. */
@ApplicationScoped
class CollectSpecs {
    private final Corpora corpora;
    private final Checkpoints checkpoints;
    private final BlobStore blobs;
    private final Set<String> modelHosts;

    CollectSpecs(Corpora corpora, Checkpoints checkpoints, BlobStore blobs, GatewayConfig config) {
        this.corpora = corpora;
        this.checkpoints = checkpoints;
        this.blobs = blobs;
        this.modelHosts = config.modelHosts();
    }

    CollectSpec of(CollectRequest request) {
        CorpusRow corpus = corpora.require(request.corpus());
        if (request.policy() == PolicyKind.TERMS) {
            throw new InvalidInputException("'policy' must be tags or tools.");
        }
        if (request.pageImages() && corpus.documentsBlob() == null) {
            throw new InvalidInputException("'page_images' needs a corpus that was made with PDFs.");
        }
        // The run's start would refuse it too, but only once the server's key is stored.
        checkpoints.requireUsable(request.model());
        List<CollectSpec.Try> tries = tries(request);
        var agent = new Policy.Agent(
                request.policy(),
                request.model(),
                server(request),
                request.sampling(),
                request.limits(),
                request.pageImages() ? corpus.documentsBlob() : null);
        String questions = blobs.putByDigest("questions", Content.ofJsonLines(request.questions()));
        return new CollectSpec(
                corpus.id(), request.search(), agent, questions, tries, request.allowTrained(), request.seed());
    }

    private static List<CollectSpec.Try> tries(CollectRequest request) {
        Set<String> ids = new HashSet<>();
        for (Question question : request.questions()) {
            if (!ids.add(question.id()) || question.question().length() > Question.MAX_LENGTH) {
                throw new InvalidInputException(
                        "The question '%s' must have an id of its own, and at most %d characters."
                                .formatted(question.id(), Question.MAX_LENGTH));
            }
        }
        List<CollectSpec.Try> tries = Objects.requireNonNullElseGet(
                request.tries(),
                () -> request.questions().stream()
                        .map(question -> new CollectSpec.Try(question.id(), 0))
                        .toList());
        if (tries.isEmpty() || !tries.stream().allMatch(one -> ids.contains(one.questionId()))) {
            throw new InvalidInputException("Give at least one question, and in 'tries' only ids of the 'questions'.");
        }
        return tries.stream().distinct().toList();
    }

    private @Nullable ModelServer server(CollectRequest request) {
        URI url = request.baseUrl();
        String key = request.apiKey();
        if (url == null) {
            if (key != null) {
                throw new InvalidInputException("'api_key' is for the server at 'base_url', and none is given.");
            }
            return null;
        }
        requireAllowed(url);
        if (key == null) {
            return new ModelServer(url, null);
        }
        if (!ApiKey.isWellFormed(key)) {
            throw new InvalidInputException(
                    "The model server's API key holds characters that no key has. Copy it again.");
        }
        String keyBlob = "secrets/" + Ids.random("key");
        blobs.put(keyBlob, Content.ofText(key));
        return new ModelServer(url, keyBlob);
    }

    /** The URL goes into public records, so it may hold no secret. */
    private void requireAllowed(URI url) {
        if (url.getHost() == null
                || !String.valueOf(url.getScheme()).matches("https?")
                || url.getUserInfo() != null
                || url.getQuery() != null) {
            throw new InvalidInputException(
                    "The base URL must look like http://localhost:8001/v1, with no password or query.");
        }
        if (!modelHosts.contains("*") && modelHosts.stream().noneMatch(url.getHost()::equalsIgnoreCase)) {
            throw new InvalidInputException("This platform may not call " + url.getHost()
                    + ". Its operator can add that host to QUERYSMITH_GATEWAY_MODEL_HOSTS.");
        }
    }
}
